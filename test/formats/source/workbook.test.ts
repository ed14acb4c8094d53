import { errorsOf, holding, read, rowsOf } from '../read';
import { sheetXml, workbookParts, zip } from '../zip';

const number = (value: string, style = 0) => `<c s="${style}"><v>${value}</v></c>`;
const HEADER = ['date', 'security', 'close', 'volume'];
const prices = (...cells: string[]) => sheetXml(HEADER, cells);
const book = (sheets: Record<string, string>, properties?: string) => zip(workbookParts(sheets, properties));
const GOOD = prices('2024-01-02', 'A', '5');

test('cells are read as the spreadsheet shows them', async () => {
  const sheet = prices(number('45293.7', 1), number('700', 3), number('36.399999999999999'));
  expect(await rowsOf(book({ Prices: sheet }))).toEqual(['2024-01-02 0700 36.4 -']);
  expect(await rowsOf(book({ Prices: sheet }, '<workbookPr date1904="1"/>'))).toEqual(['2028-01-03 0700 36.4 -']);
});

test('a numeric cell keeps its point among text with decimal commas', async () => {
  const sheet = sheetXml(HEADER, ['2024-01-02', 'A', '7,5'], ['2024-01-03', 'A', number('1.125')]);
  expect(await rowsOf(book({ Prices: sheet }))).toEqual(['2024-01-02 A 7.5 -', '2024-01-03 A 1.125 -']);
});

test('a percentage under a percent heading is divided once', async () => {
  const sheet = sheetXml(['date', 'country', 'Rate %'], ['2024-01-02', 'US', number('0.3', 2)]);
  expect(await rowsOf(book({ Tax: sheet }))).toEqual(['2024-01-02 US 0.3']);
});

test.each([
  ['<c t="e"><v>#DIV/0!</v></c>', '#DIV/0!'],
  ['<c><f>A1*2</f></c>', '#UNCALCULATED!'],
])('%s is not an empty cell', async (cell, shown) => {
  expect(await errorsOf(book({ Prices: prices('2024-01-02', 'A', '5', cell) }))).toEqual([holding(shown)]);
});

test('every visible sheet is read, or the one named', async () => {
  const file = book({
    Cover: sheetXml(['Quarterly pack']),
    Prices: GOOD,
    Lines: sheetXml(['security', 'currency'], ['A', 'USD'], ['B', 'dollars']),
    Hidden: prices('2024-01-02', 'Z', '9'),
  });
  const { rows, errors, warnings, notes } = await read(file);
  expect(rows).toEqual(['2024-01-02 A 5 -', 'A USD']);
  expect(errors).toEqual([holding('file [Lines], line 3, column currency')]);
  expect([warnings, notes]).toEqual([[holding('file [Cover]: The sheet is skipped')], [holding('"Hidden"')]]);
  expect(await rowsOf(file, { sheet: 'hidden' })).toEqual(['2024-01-02 Z 9 -']);
  expect(await errorsOf(file, { sheet: 'Rates' })).toEqual([holding('no sheet named "Rates"')]);
});

test('a sheet with a faulty header is not passed over', async () => {
  const file = book({ Prices: GOOD, More: sheetXml(['date', 'security', 'clsoe']) });
  expect(await errorsOf(file)).toEqual([holding('file [More], line 1: The header fits no kind')]);
});

test.each([
  ['a bomb', () => book({ Prices: '<row/>'.repeat(4 << 20) }), 'limit of 200 times its size'],
  ['a size over the limit', () => zip(workbookParts({ Prices: GOOD }), 2 ** 31), 'more than the limit of 128 MiB'],
  ['an understated size', () => zip(workbookParts({ Prices: GOOD }), 10), 'damaged or cut off'],
  ['a cell far to the right', () => book({ Prices: prices('<c r="ZZZZZZ2"><v>1</v></c>') }), 'limit of 50,000 columns'],
  ['a sheet of gaps', () => book({ Prices: GOOD + '<row><c r="XFD1"><v>1</v></c></row>'.repeat(400) }), 'empty cells'],
  ['a vast cell', () => book({ Prices: prices('x'.repeat(2 << 20)) }), 'a cell has over 1,048,576'],
  ['deep nesting', () => book({ Prices: '<a>'.repeat(200) }), 'nested over 100 deep'],
  ['a cut file', () => book({ Prices: GOOD }).subarray(0, 300), 'damaged or cut off'],
  ['another archive', () => zip({ 'prices.csv': 'date' }), 'a zip archive, but not an .xlsx workbook'],
])('%s is refused', async (_, file, message) => {
  expect(await errorsOf(file())).toEqual([holding(message)]);
});
