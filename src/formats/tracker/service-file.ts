import type { IsoDate } from '../../core/values/date';
import { parseDate } from '../cells/parse-date';
import { FileFault, type FileReport } from '../file-report';
import type { DecimalMark, ReadOptions } from '../records';
import { isFilled, type OnBytes, type Row, type Sheet } from '../source/sheet';
import { count } from '../wording';
import type { Conventions } from './read-field';
import type { SectionReader } from './section-reader';
import { FILE_END } from './sections';

/** What tracker and rate files share: a dated title line, and a row of X at the end. */

/** A day's file is held in memory. A review of the widest index needs a few thousand rows. */
const MAX_SERVICE_ROWS = 200_000;

const TITLE_DATE = /^(?:\d{1,4}[-/.]\d\d?[-/.]\d{1,4}|\d{8}|\d\d?[- ][a-z]{3,9}[- ]\d{2,4})(?!\d)/i;

export interface Source {
  readonly sheet: Sheet;
  readonly options: ReadOptions;
  readonly report: FileReport;
  readonly onBytes?: OnBytes;
}

export function firstField({ fields }: Row): string {
  return fields.find(isFilled)?.trim() ?? '';
}

/** The date that starts a title line. It is day first. */
export function titleDate(titles: readonly Row[]): IsoDate | undefined {
  const dates = titles.map((row) => TITLE_DATE.exec(firstField(row))?.[0]);
  return dates.map((text) => text && parseDate(text, 'day-first')).findLast(Boolean);
}

/** The rows before the closing one, without which a file cannot be told from part of one. */
export async function readBody({ sheet, onBytes }: Source): Promise<Row[]> {
  const body: Row[] = [];
  let ended = false;
  for await (const rows of sheet.rows(onBytes)) {
    for (const row of rows) {
      if (/^X{10,}$/i.test(firstField(row))) ended = true;
      else if (!ended) body.push(row);
      else if (row.fields.filter(isFilled).length > 2) {
        const remedy = 'Keep each day in a file of its own.';
        throw new FileFault({ line: row.line, cause: `Rows follow the closing ${FILE_END}.`, remedy });
      }
    }
    if (body.length > MAX_SERVICE_ROWS) {
      const cause = `The file has more than the limit of ${count(MAX_SERVICE_ROWS, 'row')}.`;
      throw new FileFault({ cause, remedy: 'Check that it is the file of one day.' });
    }
  }
  if (ended) return body;
  throw new FileFault({
    cause: `The file does not end in ${FILE_END}, so it may be cut off.`,
    remedy: 'Fetch it again.',
  });
}

export function conventionsOf(
  { sheet, options }: Source,
  date: IsoDate,
  readers: readonly SectionReader[],
): Conventions {
  const mark = options.decimalMark ?? decimalMarkOf(sheet, readers);
  return { date, mark, from1904: sheet.countsDaysFrom1904 };
}

/** The layout has points, but a spreadsheet may have saved the file with commas. */
function decimalMarkOf(sheet: Sheet, readers: readonly SectionReader[]): DecimalMark {
  const withPoint = readers.flatMap((reader) => reader.figures('.'));
  const withComma = readers.flatMap((reader) => reader.figures(','));
  const failures = (figures: readonly unknown[]): number => figures.filter((figure) => !figure).length;
  if (failures(withComma) !== failures(withPoint)) return failures(withComma) < failures(withPoint) ? ',' : '.';
  if (sheet.delimiter === ',' || withPoint.every((figure, at) => figure === withComma[at])) return '.';
  const cause = 'Its figures read one way with a decimal point and another with a decimal comma.';
  throw new FileFault({ cause, remedy: 'Say which with --decimal-mark.' });
}
