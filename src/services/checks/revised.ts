import { REACH_DAYS } from '../../core/checks/series-scan';
import { addDays, earlier, END_OF_TIME, type IsoDate, later } from '../../core/values/date';
import type { Scope } from '../../store/checks/warnings';
import type { Sql } from '../../store/connection/database';
import type { DateSpan } from '../../store/import/direct-prices';
import { BEGINNING, type ChangeKind } from '../../store/import/revisions';

/** A revision whose facts are written, as the data checks see it. */
export interface Revised {
  readonly sql: Sql;
  readonly revision: number;
  /** What it touched, for each kind that it changed. */
  readonly changed: ReadonlyMap<ChangeKind, Scope>;
  readonly pricedBefore?: DateSpan;
  readonly priced?: DateSpan;
}

/** Each subject in any of the scopes, from the earliest of its dates. */
export function unionOf(scopes: readonly (Iterable<readonly [string, IsoDate]> | undefined)[]): Scope {
  const union = new Map<string, IsoDate>();
  for (const scope of scopes) {
    for (const [subject, date] of scope ?? []) union.set(subject, earlier(date, union.get(subject) ?? date));
  }
  return union;
}

export function earliestOf(scope: Scope): IsoDate {
  return [...scope.values()].reduce(earlier, END_OF_TIME);
}

/** The first date whose figures can bear on a finding of this date. */
export function reachBefore(date: IsoDate, days = REACH_DAYS): IsoDate {
  return later(addDays(date, -days), BEGINNING);
}

/** The same subjects, each from so many days earlier. */
export function widened(scope: Scope, days = REACH_DAYS): Scope {
  const moved = new Map([...new Set(scope.values())].map((date) => [date, reachBefore(date, days)]));
  return new Map([...scope].map(([subject, date]) => [subject, moved.get(date)!]));
}

/** When the last priced day moves, any series may become stale or stop being so, from this date on. */
export function horizonMovedFrom({ pricedBefore, priced }: Revised): IsoDate | undefined {
  if (pricedBefore?.last === priced?.last) return undefined;
  return pricedBefore && priced ? addDays(earlier(pricedBefore.last, priced.last), 1) : BEGINNING;
}
