import { dividendSize, HIGHEST_YIELD, LOWEST_YIELD } from '../../core/checks/dividend-size';
import { dividendsTwice, MOST_DAYS_APART, RHYTHM_DAYS } from '../../core/checks/dividend-twice';
import { currencyOn, splitsFactor } from '../../core/checks/security-record';
import type { SeriesScan } from '../../core/checks/series-scan';
import { fromDayNumber } from '../../core/values/date';
import { groupBy } from '../../core/values/order';
import { crowdedDividends, unusualDividends } from '../../store/checks/dividend-queries';
import { closesAround } from '../../store/checks/price-queries';
import { securityRecords } from '../../store/checks/security-queries';
import type { Recheck, Scope } from '../../store/checks/warnings';
import { ratesFor } from './rates-for';
import { earliestOf, reachBefore, type Revised } from './revised';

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
    const splits = record.actions.filter(({ date }) => date === dividend.date && !dividend.isPerOldShare);
    const close = before.value / splitsFactor(splits);
    return { dividend: paid, close, currency: currencyOn(record, fromDayNumber(before.day)) };
  });
  const rateOn = await ratesFor(
    sql,
    priced.map(({ dividend, currency }) => ({ date: dividend.date, currencies: [dividend.currency, currency] })),
  );
  const findings = priced.flatMap(({ dividend, close, currency }) => {
    const rate = rateOn(dividend.date, dividend.currency, currency);
    return (rate > 0 && dividendSize(dividend, close, currency, rate)) || [];
  });
  return { codes: ['DIVIDEND_OUT_OF_PROPORTION'], scope, findings };
}

export async function checkDividendPairs({ sql }: Revised, scope: Scope): Promise<Recheck> {
  const since = reachBefore(earliestOf(scope), RHYTHM_DAYS + MOST_DAYS_APART);
  const crowded = await crowdedDividends(sql, [...scope.keys()], since, MOST_DAYS_APART);
  const records = await securityRecords(
    sql,
    crowded.map(({ security }) => security),
  );
  const paid = groupBy(
    crowded.map((row) => ({ ...row, currency: row.currency ?? currencyOn(records.get(row.security)!, row.date) })),
    ({ security }) => security,
  );
  const rateOn = await ratesFor(
    sql,
    [...paid.values()].flatMap((dividends) => {
      const currencies = [...new Set(dividends.map(({ currency }) => currency))];
      return dividends.map(({ date }) => ({ date, currencies }));
    }),
  );
  const findings = [...paid.values()].flatMap((dividends) => dividendsTwice(dividends, rateOn));
  return { codes: ['DIVIDEND_TWICE'], scope, findings };
}
