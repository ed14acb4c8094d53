import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { KINDS, type KindSpec } from '../../src/core/facts/kinds';
import { isIsoDate } from '../../src/core/values/date';
import { readDataFile } from '../../src/formats/read-data-file';
import type { ReadOptions } from '../../src/formats/records';
import { writeFiles } from '../support/files';
import { lines } from './read';
import { SAMPLES } from './samples';
import { sheetXml, workbookParts, zip } from './zip';

const TEXTS = [
  ...Object.values(SAMPLES).map((sample) => lines(...sample)),
  lines(
    'Date,Open,High,Low,Close,Volume,Dividends,Stock Splits',
    '13/01/2024,1,2,1,"1,234.5",1.5M,0.5,2',
    '20/01/2024,1,2,1,2,9,0,0.1',
  ),
  lines('Date, USD, JPY, ', '3 April 2024, 1.25, 150, ', '4 April 2024, 1.2, N/A, '),
  lines('Date;A;B', '45293;1,5;2', '45294;;3'),
  lines('Price,Close,Volume', 'Ticker,A,A', 'Date,,', '2024-01-02,1,2'),
  lines('ISIN;High;Low;Last;Last Date/Time', 'Equities', 'NL1;2;1;1.5;"03/04/24 17:35"', 'NL2;-;-;-;-'),
];
const PIECES = [
  ...'",;\t\n\r\0 .-%(<>/09eé',
  '""',
  'N/A',
  '1e999',
  'Total',
  'date',
  '__proto__',
  'constructor',
  '9999-12-31',
  '&x;',
];

const edits = fc.array(
  fc.record({
    at: fc.nat(5000),
    remove: fc.constantFrom(0, 0, 1, 1, 3, 12, 5000),
    insert: fc.oneof(
      fc.constantFrom(...PIECES).map((piece) => Buffer.from(piece)),
      fc.uint8Array({ maxLength: 2 }),
    ),
  }),
  { minLength: 1, maxLength: 4 },
);
const options = fc.record(
  {
    security: fc.constant('A'),
    keysOnly: fc.boolean(),
    barDate: fc.constant('period-end' as const),
    decimalMark: fc.constantFrom('.' as const, ',' as const),
    dateFormat: fc.constantFrom('dmy', 'ymd'),
  },
  { requiredKeys: [] },
);

function damage(content: string | Buffer, changes: { at: number; remove: number; insert: Uint8Array }[]) {
  return changes.reduce<Buffer>((bytes, { at, remove, insert }) => {
    const start = at % (bytes.length + 1);
    return Buffer.concat([bytes.subarray(0, start), insert, bytes.subarray(start + remove)]);
  }, Buffer.from(content));
}

/** The reader must end, must give rows or say why not, and must give only cells in their stored form. */
async function check(path: string, bytes: Buffer, given: ReadOptions) {
  writeFileSync(path, bytes);
  let heard = 0;
  const hear = () => void heard++;
  for await (const { kind, columns, rows } of readDataFile(path, given, {
    error: hear,
    warning: hear,
    note: hear,
    progress() {},
  })) {
    const spec: KindSpec = KINDS[kind];
    const isStoredForm = (cell: string | null, index: number) => {
      const type = spec.columns[columns[index]!]!;
      if (cell === null) return !spec.required.includes(columns[index]!);
      if (type === 'date') return isIsoDate(cell);
      if (type === 'decimal' || type === 'proportion') return /^-?(0|[1-9]\d*)(\.\d*[1-9])?$/.test(cell);
      return typeof type === 'string' ? /^[^\p{Cc}]+$/u.test(cell) && cell === cell.trim() : type.includes(cell);
    };
    expect(rows.filter((row) => row.length !== columns.length || !row.every(isStoredForm))).toEqual([]);
    heard += rows.length;
  }
  expect(heard).toBeGreaterThan(0);
}

const sheetOf = (text: string) =>
  sheetXml(
    ...text
      .trim()
      .split('\n')
      .map((line) =>
        line.split(',').map((cell, i) => (/^[\d.]+$/.test(cell) ? `<c s="${i % 4}"><v>${cell}</v></c>` : cell)),
      ),
  );

test.each<[string, number, (text: string, changes: any) => Buffer]>([
  ['text', 1500, damage],
  ['gzip', 100, (text, changes) => damage(gzipSync(text), changes)],
  ["a workbook's archive", 200, (text, changes) => damage(zip(workbookParts({ Data: sheetOf(text) })), changes)],
  [
    "a workbook's cells",
    300,
    (text, changes) => zip(workbookParts({ Data: damage(sheetOf(text), changes).toString() })),
  ],
])('damage to %s never crashes the reader', async (_, numRuns, make) => {
  const path = join(writeFiles(), 'data');
  const property = fc.asyncProperty(fc.constantFrom(...TEXTS), edits, options, (text, changes, given) =>
    check(path, make(text, changes), given),
  );
  await fc.assert(property, { seed: 5, numRuns });
});
