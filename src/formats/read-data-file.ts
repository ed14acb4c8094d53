import { createReadStream } from 'node:fs';
import { createInterface } from 'node:readline';
import { KIND_NAMES, KINDS, type KindSpec } from '../core/facts/kinds';
import { currencyCode } from '../core/values/currency';
import { isIsoDate } from '../core/values/date';
import { Decimal } from '../core/values/decimal';
import type { Cell, ReadOptions, ReadReporter, RecordBatch } from './records';

/** Whether a file found in a folder is one to read. */
export function isDataFile(name: string): boolean {
  return /\.csv$/i.test(name);
}

/** Reads a plain CSV file as checked rows. */
export async function* readDataFile(
  file: string,
  options: ReadOptions,
  reporter: ReadReporter,
): AsyncIterable<RecordBatch> {
  let header: string[] = [];
  let batch: (RecordBatch & { rows: Cell[][]; lines: number[] }) | undefined;
  let line = 0;
  for await (const text of createInterface({ input: createReadStream(file), crlfDelay: Infinity })) {
    line++;
    reporter.progress(Buffer.byteLength(text) + 1);
    if (!text) continue;
    const fields = text.split(',');
    if (!batch) {
      header = fields;
      const known = (kind: keyof typeof KINDS): string[] => header.filter((name) => name in KINDS[kind].columns);
      const score = (kind: keyof typeof KINDS): number => (kind === 'securities' ? 0 : known(kind).length);
      const fits = KIND_NAMES.filter((kind) => KINDS[kind].required.every((name) => header.includes(name)));
      const kind = options.kind ?? fits.sort((a, b) => score(b) - score(a))[0];
      if (!kind) return reporter.error({ file, line, cause: 'The header fits no kind of data file.' });
      const key: readonly string[] = KINDS[kind].key;
      batch = {
        kind,
        columns: known(kind).filter((name) => !options.keysOnly || key.includes(name)),
        rows: [],
        lines: [],
      };
      continue;
    }
    const spec: KindSpec = KINDS[batch.kind];
    const row = batch.columns.map((column) => {
      const field = fields[header.indexOf(column)] ?? '';
      const cell = cellOf(field, spec.columns[column]!);
      if (cell !== undefined && (cell !== null || !spec.required.includes(column))) return cell;
      reporter.error({ file, line, column, cause: `"${field}" cannot be read.` });
      return undefined;
    });
    if (row.includes(undefined)) continue;
    batch.rows.push(row as Cell[]);
    batch.lines.push(line);
    if (batch.rows.length < 5000) continue;
    yield batch;
    batch = { ...batch, rows: [], lines: [] };
  }
  if (batch?.rows.length) yield batch;
}

function cellOf(field: string, type: KindSpec['columns'][string]): Cell | undefined {
  if (field === '') return null;
  if (type === 'text') return field;
  if (type === 'date') return isIsoDate(field) ? field : undefined;
  if (type === 'currency') return currencyCode(field);
  if (typeof type !== 'string') return type.includes(field) ? field : undefined;
  if (!/^-?\d+(\.\d+)?%?$/.test(field)) return undefined;
  return (field.endsWith('%') ? new Decimal(field.slice(0, -1)).div(100) : new Decimal(field)).toString();
}
