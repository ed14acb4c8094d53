import type { RowFault } from '../records';

/** A row as the file has it. Fields are unquoted, but not trimmed. */
export interface Row {
  readonly line: number;
  readonly fields: readonly string[];
  /** Why the row could not be split into fields. */
  readonly fault?: RowFault;
  /** Set where a quoted field holds a line break. */
  readonly lastLine?: number;
  /** The file stops here, with no line end or closing quote to show that the row is whole. */
  readonly unended?: boolean;
  /** The fields that a workbook holds as numbers, whose decimal mark is therefore a point. */
  readonly numeric?: readonly boolean[];
}

export type OnBytes = (bytes: number) => void;

/** A text file, or one sheet of a workbook. */
export interface Sheet {
  readonly name?: string;
  /** A workbook has none: its cells cannot slip into the wrong column. */
  readonly delimiter?: string;
  readonly countsDaysFrom1904?: boolean;
  /** Each call reads from the start, some rows at a time. Blank rows are left out. */
  rows(onBytes?: OnBytes): AsyncIterable<Row[]>;
}

export function isFilled(field: string): boolean {
  return field.trim() !== '';
}
