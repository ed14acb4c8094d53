import type { Problem, ReadOptions } from '../../formats/records';
import type { Sql } from '../../store/connection/database';
import type { FactTable } from '../../store/import/fact-table';
import type { KindChange, RevisionFile } from '../../store/import/revisions';
import type { DataWarning } from '../checks/data-warnings';
import type { ProblemLog } from './problem-log';

export interface ChangeOptions {
  /** Refuses a change that raises a data warning. */
  readonly strict?: boolean;
}

export interface ImportOptions extends ReadOptions, ChangeOptions {
  /** The universe that a tracker file's additions and deletions change. */
  readonly universe?: string;
}

export interface ChangeListener {
  /** Another writer has the store, and this one is waiting its turn. */
  waiting?(): void;
  /** In bytes of the files. */
  progress?(done: number, total: number): void;
  /** Something doubtful in a file, such as a column that is nearly a known one. */
  warning?(problem: Problem): void;
  /** Not a fault: an ignored file or column, or an id that was resolved. */
  note?(problem: Problem): void;
}

/** A revision in the making, as the rules that judge it see it once its rows are written. */
export interface DraftView {
  readonly sql: Sql;
  readonly revision: number;
  readonly paths: readonly string[];
  readonly applied: readonly FactTable[];
  readonly kinds: readonly KindChange[];
  readonly problems: ProblemLog;
  readonly listener: ChangeListener;
  placeOf(origin?: { file: number | null; line: number | null }): Pick<Problem, 'file' | 'line'>;
}

/** What an import, a withdrawal or a revert did. */
export interface ChangeSummary {
  /** Undefined where nothing changed, since no revision is then made. */
  readonly revision?: number;
  readonly files: readonly RevisionFile[];
  readonly kinds: readonly Omit<KindChange, 'subjects'>[];
  /** The data warnings that it raised, less any that were accepted beforehand. */
  readonly warnings: readonly DataWarning[];
  /** How many earlier ones no longer stand. */
  readonly warningsCleared: number;
}
