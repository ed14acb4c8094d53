import { errorsOf, holding, lines, read, rowsOf } from '../read';

const PRICES = lines(
  'date,security,close,volume',
  '2024-01-02,A,10.5,1000',
  '2024-01-03,A,11.5,2000',
  '2024-01-04,A,12.5,3000',
);
const SECURITIES = lines('name,security,currency', 'Acme,A,USD');

test.each([
  ['2024-01-05,A,1,234.5,100\n', 'The row has 5 fields, but the header has 4.'],
  ['2024-01-05,A,1,234.5,\n', 'The row has 5 fields, but the header has 4.'],
  ['2024-01-05,A,100\n', 'The row has 3 fields, but the header has 4.'],
  ['2024-01-05,A,1', 'The row has 3 fields, but the header has 4. The file seems to be cut off here.'],
  ['2024-01-05,"A,1,2\n2024-01-08,A,1,2\n', 'A quote opens on this line and is never closed'],
  ['2024-01-05,"A,1,2\n2024-01-08,"A",1,2\n', 'A quote opens on this line and is not closed.'],
  ['2024-01-05,A,"1"5,2\n', 'Text follows a closing quote.'],
])('%j is refused', async (row, message) => {
  expect(await errorsOf(PRICES + row)).toEqual([holding(`file, line 5: ${message}`)]);
});

test('two stray quotes cannot swallow a row', async () => {
  expect(await errorsOf(lines('security,currency,name', 'A,USD,"Acme', 'B,USD,Beta"'))).toEqual([
    holding('runs on to line 3'),
  ]);
});

test('quotes hold separators, quotes and line breaks, and lines are still counted', async () => {
  const { rows, lines: at } = await read(
    lines('security,currency,name', 'A,USD,"Acme, ""the""', 'first"', 'B,USD,6" Pipes'),
  );
  expect([rows, at]).toEqual([
    ['A USD Acme, "the" first', 'B USD 6" Pipes'],
    [2, 4],
  ]);
});

test('a file cut off in its last value is pointed out', async () => {
  expect((await read(`${PRICES}2024-01-05,A,1,40`)).warnings).toEqual([holding('its last value, "40", is incomplete')]);
  const { warnings, notes } = await read(`${PRICES}2024-01-05,A,1,4000`);
  expect([warnings, notes]).toEqual([[], [holding('no final line end')]]);
});

test.each([
  'Total,,34.5,6000',
  'Source: a vendor',
  '(3 rows)',
  'Exported,2024-01-05',
  'Prices are delayed',
  '"© 2024, a vendor"',
])('the footer %s is skipped with a note, but only at the end', async (footer) => {
  const { errors, rows, notes } = await read(PRICES + lines(footer));
  expect([errors, rows.length, notes]).toEqual([[], 3, [holding('line 5: Skipped as a footer')]]);
  expect(await errorsOf(PRICES + lines(footer, '2024-01-05,A,1,2'))).toContainEqual(holding('line 5'));
});

test.each([
  [PRICES, ',A,13,4000'],
  [PRICES, 'not known,A,13,'],
  [PRICES, 'not known,A,,'],
  [PRICES, '2024-01-05'],
  [PRICES, '2024-01'],
  [PRICES, '2024-01-05;A;13;4000'],
  [PRICES, 'Jan 5 2024 A 13 4000'],
  [PRICES, '#N/A,#N/A,#N/A,#N/A'],
  [PRICES, 'Total,A,13,4000'],
  [SECURITIES, 'Beta Holdings Inc'],
  [SECURITIES, 'Total,,'],
  [SECURITIES, 'Total,FP,EURO'],
  [SECURITIES, '*ST Beta,B,YUAN'],
  [lines('security,date,close', 'TOTAL,2024-01-02,40'), 'TOTAL,,41'],
])('a bad last row is not a footer: %#', async (table, row) => {
  for (const gap of ['', '\n']) {
    const line = (table + gap).split('\n').length;
    expect(await errorsOf(table + gap + lines(row))).toContainEqual(holding(`line ${line}`));
  }
});

test('data above the header is not a title', async () => {
  expect(await errorsOf(lines('2024-01-01,A,9,500') + PRICES)).toEqual([
    holding('line 1: This looks like a row of data'),
  ]);
});

test('files joined end to end are read whole', async () => {
  expect(await rowsOf(`${PRICES}\uFEFF${PRICES}`)).toHaveLength(6);
});

test('a header alone is a warning, and an empty file an error', async () => {
  expect((await read(lines('date,security,close'))).warnings).toEqual([holding('no rows')]);
  expect(await errorsOf('')).toEqual([holding('The file is empty.')]);
});
