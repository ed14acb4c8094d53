import { WARNING_SUBJECTS, type WarningCode } from '../../core/checks/finding';
import type { Currency } from '../../core/values/currency';
import type { IsoDate } from '../../core/values/date';
import { countWarnings, selectWarnings, type WarningQuery } from '../../store/checks/warnings';
import type { Sql } from '../../store/database';

export interface DataWarning {
  readonly code: WarningCode;
  readonly security?: string;
  readonly currency?: Currency;
  readonly company?: string;
  readonly date?: IsoDate;
  readonly message: string;
  /** The revision that raised it. */
  readonly revision: number;
}

/**
 * `revision` is the one at which the warnings stand. `raisedAfter` leaves out those that an earlier one already had.
 * `subjects` are securities, currencies or companies. `from` and `to` keep a warning that has no date.
 */
export type DataWarningFilter = WarningQuery;

/** The warnings that stand at a revision, in date order. */
export async function dataWarnings(sql: Sql, filter: DataWarningFilter): Promise<DataWarning[]> {
  return (await selectWarnings(sql, filter)).map(({ subject, ...warning }) => {
    const about = WARNING_SUBJECTS[warning.code];
    return about ? { ...warning, [about]: subject } : warning;
  });
}

/** How many of each code there are. */
export function dataWarningCounts(
  sql: Sql,
  filter: DataWarningFilter,
): Promise<{ code: WarningCode; count: number }[]> {
  return countWarnings(sql, filter);
}

/** Lines for a person: a few warnings of each code, and how many more there are. */
export function describeWarnings(warnings: readonly DataWarning[], shownOfEach = 5): string[] {
  return (Object.keys(WARNING_SUBJECTS) as WarningCode[]).flatMap((code) => {
    const all = warnings.filter((warning) => warning.code === code);
    const lines = all.slice(0, shownOfEach).map(({ message }) => `${code}: ${message}`);
    const more = all.length - lines.length;
    return more > 0 ? [...lines, `${code}: and ${more} more, ${all.length} in all.`] : lines;
  });
}
