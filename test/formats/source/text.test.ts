import { gzipSync } from 'node:zlib';
import iconv from 'iconv-lite';
import { isDataFile } from '../../../src/formats/read-data-file';
import { errorsOf, holding, lines, read, readPath, rowsOf } from '../read';

const named = (...names: string[]) => lines('security,currency,name', ...names.map((name) => `A,USD,${name}`));

test('characters, quotes and line ends survive the edges of chunks', async () => {
  // Rows of an odd length put each byte of a row on some edge.
  const text = named() + 'A,USD,"é€""𝄞"\r\n'.repeat(70_000);
  const file = Buffer.from(text);
  const { errors, rows, lines: at, bytes } = await read(file);
  expect([errors, new Set(rows), at.at(-1), bytes]).toEqual([[], new Set(['A USD é€"𝄞']), 70_001, file.length]);
});

test('Windows-1252 is found even late in a file', async () => {
  const { rows, notes } = await read(iconv.encode(named(...Array(9000).fill('Plain'), 'Œuvre €'), 'windows-1252'));
  expect([rows.at(-1), notes]).toEqual(['A USD Œuvre €', [holding('read as Windows-1252')]]);
});

test.each([
  ['windows-1251', 'Газпром'],
  ['shift_jis', 'トヨタ'],
  ['gbk', '中国石油'],
])('%s needs --encoding', async (encoding, name) => {
  const file = iconv.encode(named('Plain', name), encoding);
  expect(await errorsOf(file)).toEqual([expect.stringMatching(/^file, line 3: .*--encoding/)]);
  expect((await rowsOf(file, { encoding }))[1]).toBe(`A USD ${name}`);
});

test('a file in two encodings is refused', async () => {
  const file = Buffer.concat([Buffer.from(named('Nestlé')), Buffer.from('B,USD,Nestlé\n', 'latin1')]);
  expect(await errorsOf(file)).toEqual([holding('not all in one encoding')]);
});

test.each([
  ['a cut gzip', gzipSync(named('Acme')).subarray(0, -6), 'The gzip data is damaged or cut off'],
  ['a gzip bomb', gzipSync(Buffer.alloc(24 << 20, `${' '.repeat(9999)}\n`)), 'limit of 200 times its size'],
  ['a long line', named('x'.repeat(2 << 20)), 'line 2: This line is longer than the limit of 1,048,576 characters.'],
  ['too many columns', named(','.repeat(50_000)), 'line 2: This row has more than the limit of 50,000 columns.'],
  ['an old workbook', Buffer.from('d0cf11e0a1b11ae1', 'hex'), 'an old .xls workbook'],
  ['an error page', '<!DOCTYPE html>\n<p>Too many requests', 'a web page'],
])('%s is refused', async (_, file, message) => {
  expect(await errorsOf(file)).toEqual([holding(message)]);
});

test('a missing file and an unknown encoding are reported', async () => {
  expect((await readPath('no-such-file.csv')).errors).toEqual(['file: There is no such file. Check the path.']);
  expect(await errorsOf(named('Acme'), { encoding: 'morse' })).toEqual([holding('"morse" is not a known encoding.')]);
});

test('a folder import takes tables, and leaves lock files and other text', () => {
  const names = [
    'a.csv',
    'b.TSV',
    'c.csv.gz',
    'in/d.xlsx',
    'in/~$d.xlsx',
    '._a.csv',
    'README.txt',
    'e.tar.gz',
    'f.yaml',
  ];
  expect(names.filter(isDataFile)).toEqual(['a.csv', 'b.TSV', 'c.csv.gz', 'in/d.xlsx']);
});

test('a NUL is padding at the end of a cell, and is refused inside one', async () => {
  expect(await rowsOf(named('Acme \0\0'))).toEqual(['A USD Acme']);
  for (const row of ['2024-01-02,A\0B,15', '2024-01-02,AB,1\x005', '2024-01-0\x002,AB,15']) {
    expect(await errorsOf(lines('date,security,close', '2024-01-01,AB,15', row))).toEqual([holding('\\x00')]);
  }
});
