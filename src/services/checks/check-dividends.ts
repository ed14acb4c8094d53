import { dividendSize, HIGHEST_YIELD, LOWEST_YIELD } from '../../core/checks/dividend-size';
import { currencyOn } from '../../core/checks/security-record';
import type { SeriesScan } from '../../core/checks/series-scan';
import type { Dividend } from '../../core/facts/facts';
import { type Currency, majorUnit } from '../../core/values/currency';
import { fromDayNumber } from '../../core/values/date';
import { Rates } from '../../core/values/rates';
import { unusualDividends } from '../../store/checks/dividend-queries';
import { closesAround } from '../../store/checks/price-queries';
import { recentRates } from '../../store/checks/rate-queries';
import { securityRecords } from '../../store/checks/security-queries';
import type { Recheck, Scope } from '../../store/checks/warnings';
import type { Sql } from '../../store/database';
import { earliestOf, type Revised } from './revised';

/** Looking up a close for every dividend would be slow, so the range of the security's closes clears most first. */
export async function checkDividends(
  { sql }: Revised,
  scope: Scope,
  scans: ReadonlyMap<string, SeriesScan>,
): Promise<Recheck> {
  const usual = [...scans]
    .filter(([, { lowest }]) => lowest < Infinity)
    .map(([security, { lowest, highest }]) => {
      return { security, since: scope.get(security)!, least: LOWEST_YIELD * highest, most: HIGHEST_YIELD * lowest };
    });
  const dividends = await unusualDividends(sql, usual, earliestOf(scope));
  const records = await securityRecords(
    sql,
    dividends.map(({ security }) => security),
  );
  const closes = await closesAround(sql, dividends);
  const priced = dividends.flatMap((dividend, at) => {
    const { before } = closes[at]!;
    if (!before) return [];
    const record = records.get(dividend.security)!;
    const paid = { ...dividend, currency: dividend.currency ?? currencyOn(record, dividend.date) };
    return { dividend: paid, close: before.value, currency: currencyOn(record, fromDayNumber(before.day)) };
  });
  const rates = await ratesFor(sql, priced);
  const findings = priced.flatMap(({ dividend, close, currency }) => {
    const rate = new Rates(dividend.date, rates.get(dividend.date) ?? new Map()).find(dividend.currency, currency);
    return (rate && dividendSize(dividend, close, currency, rate.toNumber())) ?? [];
  });
  return { codes: ['DIVIDEND_OUT_OF_PROPORTION'], scope, findings };
}

/** By date, the rates that turn these dividends into their securities' currencies. */
async function ratesFor(
  sql: Sql,
  payments: readonly { dividend: Dividend & { currency: Currency }; currency: Currency }[],
): Promise<Map<string, Map<Currency, string>>> {
  const requests = payments.flatMap(({ dividend: { date, currency: paidIn }, currency }) => {
    const pair = [majorUnit(paidIn), majorUnit(currency)];
    return pair[0] === pair[1]
      ? []
      : pair.filter((major) => major !== 'USD').map((major) => ({ currency: major, date }));
  });
  const byDate = new Map<string, Map<Currency, string>>();
  (await recentRates(sql, requests)).forEach((rate, at) => {
    const { currency, date } = requests[at]!;
    if (rate) byDate.set(date, (byDate.get(date) ?? new Map<Currency, string>()).set(currency, rate));
  });
  return byDate;
}
