import type { Kind } from '../core/facts/kinds';
import type { Claim } from './claims';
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
  /** For the rows that have one, the currency code or sign that came with their figures, outside any stored column. */
  readonly currencies?: readonly (string | undefined)[];
  /** Set where the file describes each row's security, whose id the importer must find or create. */
  readonly listings?: readonly Listing[];
  /** Set where a workbook has several sheets. */
  readonly sheet?: string;
}

type Detail =
  'id' | 'ticker' | 'name' | 'company' | 'isin' | 'sedol' | 'cusip' | 'country' | 'currency' | 'exchange' | 'icb';

/** What someone else's file says of a security. */
export interface Listing extends Readonly<Partial<Record<Detail, string>>> {
  /** The currency of its market, where the file states none. */
  readonly likely?: string;
}

export function rowsAt(batch: RecordBatch, positions: readonly number[]): RecordBatch {
  const { rows, lines, currencies } = batch;
  const pick = <Item>(items: readonly Item[]): Item[] => positions.map((at) => items[at]!);
  return { ...batch, rows: pick(rows), lines: pick(lines), currencies: currencies && pick(currencies) };
}

export function rowsWhere(batch: RecordBatch, test: (position: number) => boolean): RecordBatch {
  return rowsAt(batch, [...batch.rows.keys()].filter(test));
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
  /** Our column → its value in every row of a file that lacks it. */
  readonly set?: Readonly<Record<string, string>>;
  /** The IANA zone in which a timestamp's date is taken. */
  readonly timeZone?: string;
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
  /** Is called in place of refusing a file whose header fits nothing, which a security's id may yet complete. */
  readonly putOff?: () => void;
}

/** Where a reader reports. It leaves a bad row out and goes on; `error` throws once it has heard enough. */
export interface ReadReporter {
  error(problem: Problem): void;
  warning(problem: Problem): void;
  /** A warning that a figure may be wrong in a way that no data check could find, so that `--strict` refuses it. */
  doubt?(problem: Problem): void;
  claim?(claim: Claim, sheet?: string): void;
  /** Not a fault: an ignored column, or which of several columns was taken. */
  note(problem: Problem): void;
  /** Bytes of the file on disk read since the last call. */
  progress(bytes: number): void;
}

/** A problem with one row, before its file and line are added. */
export type RowFault = Omit<Problem, 'file' | 'line'>;
