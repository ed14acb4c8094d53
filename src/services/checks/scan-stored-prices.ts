import { SeriesScan } from '../../core/checks/series-scan';
import { dayNumber, fromDayNumber, type IsoDate, later } from '../../core/values/date';
import { closesBetween } from '../../store/checks/price-queries';
import type { Scope } from '../../store/checks/warnings';
import type { Sql } from '../../store/connection/database';
import type { DateSpan } from '../../store/import/direct-prices';
import { earliestOf, reachBefore } from './revised';

/** Days read at a time, which keeps memory flat. */
const SLICE_DAYS = 64;

/** Scans each security's stored closes from far enough before its date in the scope. */
export async function scanStoredPrices(sql: Sql, scope: Scope, priced: DateSpan): Promise<Map<string, SeriesScan>> {
  const scans = new Map([...scope.keys()].map((security) => [security, new SeriesScan()]));
  if (scope.size === 0) return scans;
  const starts = [...scope].map(([security, date]) => ({ security, start: reachBefore(date) }));
  const last = dayNumber(priced.last);
  for (let first = dayNumber(later(reachBefore(earliestOf(scope)), priced.first)); first <= last; first += SLICE_DAYS) {
    const until: IsoDate = fromDayNumber(Math.min(first + SLICE_DAYS - 1, last));
    const wanted = starts.filter(({ start }) => start <= until).map(({ security }) => security);
    const feeding = new Map(wanted.map((security) => [security, scans.get(security)!]));
    for (const { date, securities, closes } of await closesBetween(sql, fromDayNumber(first), until, wanted)) {
      const day = dayNumber(date);
      securities.forEach((security, at) => feeding.get(security)?.add(day, closes[at]!));
    }
  }
  return scans;
}
