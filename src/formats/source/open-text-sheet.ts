import { FileFault, type FileReport } from '../file-report';
import { headingsOf, isKnownName } from '../header/headings';
import { MAX_LINE_LENGTH, MAX_TITLE_ROWS } from '../limits';
import type { ReadOptions } from '../records';
import { decodeText } from './decode-text';
import { readBytes } from './read-bytes';
import type { OnBytes, Row, Sheet } from './sheet';
import { RowSplitter, splitRows } from './split-rows';

const DELIMITERS = [',', ';', '\t', '|'];
const SAMPLE_LINES = 2 * MAX_TITLE_ROWS;

export async function openTextSheet(
  path: string,
  gzipped: boolean,
  options: ReadOptions,
  report: FileReport,
): Promise<Sheet> {
  const text = (onBytes?: OnBytes): AsyncIterable<string> =>
    decodeText(readBytes(path, gzipped, onBytes), options.encoding, report);
  const start = await startOf(text());
  if (/^\s*(<([!?]|html|head|body|table|div)|[[{]\s*["{[])/i.test(start)) {
    const cause = 'The file is a web page, XML or JSON, and not a table. A failed download often leaves one.';
    throw new FileFault({ cause, remedy: 'Fetch it again, or save it as CSV.' });
  }
  const delimiter = options.delimiter ?? /^"?sep=(.)"?\n/i.exec(start)?.[1] ?? findDelimiter(start, options);
  return { delimiter, rows: (onBytes) => splitRows(text(onBytes), delimiter) };
}

async function startOf(texts: AsyncIterable<string>): Promise<string> {
  let lines = [''];
  let start = '';
  try {
    for await (const text of texts) {
      start += text;
      lines = start.split('\n', SAMPLE_LINES + 1);
      if (lines.length > SAMPLE_LINES || start.length > MAX_LINE_LENGTH) break;
    }
  } catch (error) {
    // The full reading meets the same fault, and knows its line.
    if (!(error instanceof FileFault)) throw error;
  }
  return `${lines.join('\n')}\n`;
}

/** The one that brings out the most column names in a row, and then the one that splits the most rows. */
function findDelimiter(start: string, options: ReadOptions): string {
  const scores = DELIMITERS.map((delimiter) => {
    const rows = trySplit(start, delimiter).filter((row) => row.fields.length > 1 && !row.fault);
    const names = rows.map((row) => headingsOf(row, options).filter(({ key }) => isKnownName(key)).length);
    return { delimiter, names: Math.max(0, ...names), rows: rows.length };
  });
  return scores.sort((a, b) => b.names - a.names || b.rows - a.rows)[0]!.delimiter;
}

function trySplit(start: string, delimiter: string): Row[] {
  try {
    return new RowSplitter(delimiter).write(start);
  } catch (error) {
    if (error instanceof FileFault) return [];
    throw error;
  }
}
