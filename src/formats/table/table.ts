import type { FileReport } from '../file-report';
import type { Heading } from '../header/headings';
import type { ReadOptions, RecordBatch } from '../records';
import type { OnBytes, Row, Sheet } from '../source/sheet';

/** A sheet, with one of its first rows put forward as the header. */
export interface Table {
  readonly path: string;
  readonly sheet: Sheet;
  readonly options: ReadOptions;
  readonly report: FileReport;
  /** For the one pass over the sheet that counts as progress. */
  readonly onBytes: OnBytes;
  readonly above: readonly Row[];
  readonly header: Row;
  readonly headings: readonly Heading[];
  /** The first rows under the header. */
  readonly below: readonly Row[];
}

/**
 * One way in which files are laid out. It returns the file's records if it knows the header, and nothing if it does
 * not, in which case it must not have reported anything.
 */
export type Layout = (table: Table) => AsyncIterable<RecordBatch> | undefined;
