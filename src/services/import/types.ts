import type { Problem, ReadOptions } from '../../formats/records';
import type { KindChange, RevisionFile } from '../../store/import/revisions';
import type { DataWarning } from '../checks/data-warnings';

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
