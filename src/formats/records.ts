import type { Kind } from '../core/facts/kinds';
import type { TrackerFile } from './tracker/sections';

/** A cell in its stored form: an ISO date, a plain decimal with no needless zeros, a code. Null is an empty cell. */
export type Cell = string | null;

/** Checked rows of one kind from one file. */
export interface RecordBatch {
  readonly kind: Kind;
  /** The kind's columns that the file supplies. In a correction, one that is absent keeps its stored value. */
  readonly columns: readonly string[];
  /** Each row has a cell for each of `columns`. */
  readonly rows: readonly (readonly Cell[])[];
  /** The line of the file that each row came from. */
  readonly lines: readonly number[];
  /** Set where a workbook has several sheets. */
  readonly sheet?: string;
}

/** Something wrong with a file, or worth knowing about it. */
export interface Problem {
  readonly file: string;
  readonly line?: number;
  readonly column?: string;
  readonly cause: string;
  readonly remedy?: string;
}

/** As in `prices.csv, line 7, column close: "x" is not a number. Write it as 12.5.` */
export function describeProblem({ file, line, column, cause, remedy }: Problem): string {
  const place = [file, line !== undefined && `line ${line}`, column !== undefined && `column ${column}`];
  return `${place.filter(Boolean).join(', ')}: ${cause}${remedy ? ` ${remedy}` : ''}`;
}

/** What stands for the file in a problem with one of a workbook's several sheets. */
export function describeSheet(path: string, sheet: string | undefined): string {
  return `${path} [${sheet}]`;
}

export type DecimalMark = '.' | ',';

/** Where a weekly or monthly bar's close belongs: on the period's last weekday, or on the date that the row gives. */
export const BAR_DATES = ['period-end', 'as-written'] as const;
export type BarDate = (typeof BAR_DATES)[number];

/** What the user says about files that do not say it themselves. */
export interface ReadOptions {
  readonly kind?: Kind;
  readonly security?: string;
  readonly dateFormat?: string;
  /** The file's own header → our column. */
  readonly columns?: Readonly<Record<string, string>>;
  readonly encoding?: string;
  readonly delimiter?: string;
  readonly decimalMark?: DecimalMark;
  /** The name of a workbook's sheet. */
  readonly sheet?: string;
  readonly barDate?: BarDate;
  /** Withdrawals name rows by key, so only the key's columns are required and read. */
  readonly keysOnly?: boolean;
  /** Gets each tracker file whole, since its rows are not records. Without it, one is refused. */
  readonly takeTracker?: (file: TrackerFile) => void;
}

/** Where a reader reports. It leaves a bad row out and goes on; `error` throws once it has heard enough. */
export interface ReadReporter {
  error(problem: Problem): void;
  warning(problem: Problem): void;
  /** Not a fault: an ignored column, or which of several columns was taken. */
  note(problem: Problem): void;
  /** Bytes of the file on disk read since the last call. */
  progress(bytes: number): void;
}

/** A problem with one row, before its file and line are added. */
export type RowFault = Omit<Problem, 'file' | 'line'>;
