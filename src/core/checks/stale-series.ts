import { fromDayNumber } from '../values/date';
import { type Finding, rounded } from './finding';
import { MISSING_DAYS, type SeriesScan } from './series-scan';

/** Where a series stands still or stops. Each finding is dated on the day that it became stale. */
export function staleSeries(what: 'price' | 'rate', subject: string, scan: SeriesScan, lastDay: number): Finding[] {
  const code = what === 'price' ? 'STALE_PRICE' : 'STALE_RATE';
  const remedy = what === 'price' ? ', or import a suspension or delisting' : '';
  const unchanged = scan.unchanged.map(({ from, to }): Finding => {
    const [since, date] = [fromDayNumber(from.day), fromDayNumber(to.day)];
    const message =
      `${subject} has a stale ${what}: it stays at ${rounded(to.value)} from ${since} to at least ${date}. ` +
      `Check that the source is not repeating an old figure${remedy}.`;
    return { code, subject, date, message };
  });
  const missing = scan.gapsUntil(lastDay).map(({ day }): Finding => {
    const message =
      `${subject} has a stale ${what}: that of ${fromDayNumber(day)} is carried for ${MISSING_DAYS} days or more. ` +
      `Import the missing ${what}s${remedy}.`;
    return { code, subject, date: fromDayNumber(day + MISSING_DAYS), message };
  });
  return [...unchanged, ...missing];
}
