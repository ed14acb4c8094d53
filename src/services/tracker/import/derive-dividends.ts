import type { Fact } from '../../../store/tracker/draft-facts';
import { type DerivedRows, type LineDay, originOf, roundsTo } from './derived-rows';

const AMOUNT_PLACES = 6;

/** @param stored The line's dividends that are on file. */
export function deriveDividends(day: LineDay, stored: readonly Fact[], derived: DerivedRows): void {
  const { security, date, dividends } = day;
  const given = new Set<string>();
  for (const row of dividends) {
    const { exDate = date, amount, currency = day.currency, code } = row;
    const origin = originOf(day, row);
    // A file of several indices can list one payment for each.
    if (given.size === given.add(`${exDate} ${code} ${row.marker}`).size) {
      const cause = `${security} has two dividends of ${exDate} with the same code.`;
      derived.error(origin, { cause, remedy: 'Add them up in one row, or give them different codes.' });
    }
    const sameDay = stored.filter((fact) => fact.ex_date === exDate);
    const isSame = (fact: Fact): boolean =>
      roundsTo(fact.amount, amount, AMOUNT_PLACES) && (fact.currency ?? day.currency) === currency;
    const others = sameDay.filter((fact) => fact.code && !dividends.some((each) => each.code === fact.code));
    const known = sameDay.find((fact) => fact.code === code && isSame(fact)) ?? others.find(isSame);
    // A payment that is on file keeps its own code and its further places, and does not count twice.
    derived.add('dividends', known ?? { ex_date: exDate, security, amount, currency, code }, origin);
    if (known || !code || others.length === 0) continue;
    const cause = `${security} also has a dividend of ${others[0]?.amount} (${others[0]?.code}) on ${exDate}, which this file lacks.`;
    derived.warning(origin, { cause, remedy: 'Both will count. Withdraw that one if they are the same payment.' });
  }
}
