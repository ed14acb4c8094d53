import { open, stat } from 'node:fs/promises';
import { FileFault, type FileReport } from '../file-report';
import type { ReadOptions } from '../records';
import { locate } from './locate';
import { openTextSheet } from './open-text-sheet';
import type { Sheet } from './sheet';

export interface OpenFile {
  readonly sheets: readonly Sheet[];
  readonly size: number;
  close(): void;
}

const GZIP = '1f8b';
const ZIP = '504b0304';
const OTHER_FORMATS = Object.entries({
  d0cf11e0: 'an old .xls workbook, or one with a password',
  '25504446': 'a PDF',
  '50415231': 'in Parquet format',
  fd377a58: 'packed with xz',
  '28b52ffd': 'packed with zstd',
  '425a6839': 'packed with bzip2',
  '377abcaf': 'packed with 7-Zip',
});

/** Opens a file as what its first bytes say that it is, whatever its name. */
export async function openSheets(path: string, options: ReadOptions, report: FileReport): Promise<OpenFile> {
  const stats = await stat(locate(path));
  if (!stats.isFile()) {
    const remedy = 'Save the data to a file first: it may have to be read twice.';
    throw new FileFault({ cause: 'This is not an ordinary file.', remedy });
  }
  const magic = await firstBytes(path);
  const other = OTHER_FORMATS.find(([bytes]) => bytes === magic);
  if (other) throw new FileFault({ cause: `The file is ${other[1]}.`, remedy: 'Save it as CSV, .csv.gz or .xlsx.' });
  if (magic === ZIP) {
    const { openWorkbook } = await import('./open-workbook.js');
    return { ...(await openWorkbook(path, options.sheet, report)), size: stats.size };
  }
  const sheet = await openTextSheet(path, magic.startsWith(GZIP), options, report);
  return { sheets: [sheet], size: stats.size, close: () => {} };
}

/** The first four, in hexadecimal. */
export async function firstBytes(path: string): Promise<string> {
  const file = await open(locate(path));
  try {
    const { buffer, bytesRead } = await file.read(Buffer.alloc(4), 0, 4, 0);
    return buffer.toString('hex', 0, bytesRead);
  } finally {
    await file.close();
  }
}
