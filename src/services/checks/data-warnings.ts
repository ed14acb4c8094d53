import { CHECKS, type Place, WARNING_CODES, type WarningCode } from '../../core/checks/finding';
import type { Currency } from '../../core/values/currency';
import type { IsoDate } from '../../core/values/date';
import { groupBy } from '../../core/values/order';
import { listOf } from '../../core/values/wording';
import { type Acceptance, countWarnings, selectWarnings, type WarningQuery } from '../../store/checks/warnings';
import type { Sql } from '../../store/connection/database';
import { idOf } from './warning-id';

export interface DataWarning extends Place {
  /** The same wherever and whenever this is found, so that it can be accepted. */
  readonly id: string;
  readonly code: WarningCode;
  readonly security?: string;
  readonly currency?: Currency;
  readonly company?: string;
  readonly date?: IsoDate;
  readonly message: string;
  /** The revision that raised it. */
  readonly revision: number;
  readonly acceptance?: Acceptance;
}

/**
 * `revision` is the one at which the warnings stand. `raisedAfter` leaves out those that an earlier one already had,
 * and those that are accepted.
 * `subjects` are securities, currencies or companies. `from` and `to` keep a warning that has no date.
 */
export type DataWarningFilter = WarningQuery;

/** The warnings that stand at a revision, in date order. */
export async function dataWarnings(sql: Sql, filter: DataWarningFilter): Promise<DataWarning[]> {
  return (await selectWarnings(sql, filter)).map(({ subject, digest, ...stored }) => {
    const warning = { ...stored, id: idOf(digest) };
    const { about } = CHECKS[warning.code];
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

const SUBJECTS_NAMED = 3;

/** Lines for a person: a few warnings of each code, and how many more there are. */
export function describeWarnings(warnings: readonly DataWarning[], shownOfEach = 5): string[] {
  return WARNING_CODES.flatMap((code) => {
    const all = warnings.filter((warning) => warning.code === code);
    // One cause, such as prices that all stop on one day, gives many warnings that differ only in their security.
    const alike = groupBy(all, ({ message, security }) =>
      security && message.startsWith(`${security} `) ? message.slice(security.length) : message,
    );
    const shown = [...alike.values()].slice(0, shownOfEach);
    const lines = shown.map((group) => `${code}: ${describeAlike(group)}`);
    const more = all.length - shown.flat().length;
    return more > 0 ? [...lines, `${code}: and ${more} more, ${all.length} in all.`] : lines;
  });
}

/** Its message, with its place and its id. */
export function describeWarning({ message, file, line, id }: DataWarning): string {
  const place = file === undefined ? '' : `${file}${line === undefined ? '' : `, line ${line}`}; `;
  return `${message} (${place}id ${id})`;
}

function describeAlike([first, ...others]: readonly DataWarning[]): string {
  const names = others.flatMap(({ security }) => security ?? []);
  if (names.length === 0) return describeWarning(first!);
  const more = names.length > SUBJECTS_NAMED ? [`${(names.length - SUBJECTS_NAMED).toLocaleString('en')} more`] : [];
  return `${describeWarning(first!)} The same goes for ${listOf([...names.slice(0, SUBJECTS_NAMED), ...more], 'and')}.`;
}
