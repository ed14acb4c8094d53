import { basename } from 'node:path';
import { FileFault, FileReport, type Finding } from './file-report';
import { explainHeader, likeliestHeader } from './header/explain-header';
import { headingsOf } from './header/headings';
import { LAYOUTS } from './layouts/layouts';
import { MAX_TITLE_ROWS } from './limits';
import { describeSheet, type ReadOptions, type ReadReporter, type RecordBatch } from './records';
import { firstBytes, type OpenFile, openSheets } from './source/open-sheets';
import type { OnBytes, Row, Sheet } from './source/sheet';
import type { Table } from './table/table';

/** Enough to hold the titles, the header and a fair sample of the rows. */
const FIRST_ROWS = 2 * MAX_TITLE_ROWS;

/** Whether a file found in a folder is one to read. Hidden files and a spreadsheet's lock files are not. */
export function isDataFile(name: string): boolean {
  return /\.((csv|tsv|txt)\.gz|csv|tsv|xlsx)$/i.test(name) && !/^(\.|~\$)/.test(basename(name));
}

/** Stooq's files are named like `aaa.us.txt`, but so are some notes, so only the start can tell. */
export async function isStooqText(path: string): Promise<boolean> {
  return /\.txt$/i.test(path) && Buffer.from(await firstBytes(path), 'hex').toString() === '<TIC';
}

/** Reads a data file of any kind, form and layout as checked rows. Whatever is wrong with it goes to the reporter. */
export async function* readDataFile(
  path: string,
  options: ReadOptions,
  reporter: ReadReporter,
): AsyncIterable<RecordBatch> {
  let report = new FileReport(path, reporter);
  let file: OpenFile | undefined;
  let reported = 0;
  const onBytes: OnBytes = (bytes) => {
    reported += bytes;
    reporter.progress(bytes);
  };
  try {
    file = await openSheets(path, options, report);
    const several = file.sheets.length > 1;
    let tables = 0;
    for (const sheet of file.sheets) {
      if (several) report = new FileReport(describeSheet(path, sheet.name), reporter, sheet.name);
      const rows = await firstRows(sheet);
      const batches = findLayout({ path, sheet, options, report, onBytes }, rows);
      if (batches) {
        tables++;
        for await (const batch of batches) yield several ? { ...batch, sheet: sheet.name } : batch;
      } else if (several && (likeliestHeader(rows, options)?.names ?? 0) < 2) {
        if (rows.length > 0)
          report.warning({ cause: 'The sheet is skipped, as it has no header that names our columns.' });
      } else if (!several && options.putOff) return options.putOff();
      else throw new FileFault(explainHeader(rows.slice(0, MAX_TITLE_ROWS + 1), options));
    }
    if (tables === 0) {
      const remedy = 'Give a sheet a row of column names, such as date, security and close.';
      new FileReport(path, reporter).error({ cause: 'No sheet of the workbook holds a table of data.', remedy });
    }
    if (file.size > reported) reporter.progress(file.size - reported);
  } catch (error) {
    report.error(findingOf(error));
  } finally {
    file?.close();
  }
}

async function firstRows(sheet: Sheet): Promise<Row[]> {
  let first: Row[] = [];
  for await (const rows of sheet.rows()) {
    first = first.concat(rows);
    if (first.length >= FIRST_ROWS) break;
  }
  return first.slice(0, FIRST_ROWS);
}

function findLayout(
  source: Pick<Table, 'path' | 'sheet' | 'options' | 'report' | 'onBytes'>,
  rows: readonly Row[],
): AsyncIterable<RecordBatch> | undefined {
  for (const [index, header] of rows.slice(0, MAX_TITLE_ROWS + 1).entries()) {
    if (header.fault) continue;
    const [above, below] = [rows.slice(0, index), rows.slice(index + 1)];
    const table = { ...source, above, header, below, headings: headingsOf(header, source.options) };
    for (const layout of LAYOUTS) {
      const batches = layout(table);
      if (batches) return batches;
    }
  }
  return undefined;
}

/** Anything that is not the file's fault, such as the reporter's own call to stop, is thrown on. */
function findingOf(error: unknown): Finding {
  if (error instanceof FileFault) return error.finding;
  const { syscall, code } = error as NodeJS.ErrnoException;
  if (!syscall) throw error;
  if (code === 'ENOENT') return { cause: 'There is no such file.', remedy: 'Check the path.' };
  return { cause: `The file cannot be read (${code}).`, remedy: 'Check the path and its permissions.' };
}
