import type { RateOn } from '../../core/checks/security-record';
import { type Currency, majorUnit } from '../../core/values/currency';
import type { IsoDate } from '../../core/values/date';
import { Rates } from '../../core/values/rates';
import { recentRates } from '../../store/checks/rate-queries';
import type { Sql } from '../../store/connection/database';

/** The rates between each date's currencies. */
export async function ratesFor(
  sql: Sql,
  needs: readonly { readonly date: IsoDate; readonly currencies: readonly Currency[] }[],
): Promise<RateOn> {
  const distinct = new Map<string, { currency: Currency; date: IsoDate }>();
  for (const { date, currencies } of needs) {
    const majors = new Set(currencies.map(majorUnit));
    for (const currency of majors.size > 1 ? majors : []) {
      if (currency !== 'USD') distinct.set(date + currency, { currency, date });
    }
  }
  const requests = [...distinct.values()];
  const byDate = new Map<IsoDate, Map<Currency, string>>();
  (await recentRates(sql, requests)).forEach((rate, at) => {
    const { currency, date } = requests[at]!;
    if (rate) byDate.set(date, (byDate.get(date) ?? new Map<Currency, string>()).set(currency, rate));
  });
  return (date, from, to) =>
    from === to ? 1 : (new Rates(date, byDate.get(date) ?? new Map()).find(from, to)?.toNumber() ?? NaN);
}
