import fc from 'fast-check';
import { parseNumber, plainNumber } from '../../../src/formats/cells/parse-number';
import { errorsOf, holding, lines, read, rowsOf } from '../read';

const closes = (...values: string[]) => lines('security;close;date', ...values.map((value) => `A;${value};2024-01-02`));
const values = (rows: string[]) => rows.map((row) => row.split(' ').at(-1));

test.each([
  ['0012.500', '.', '12.5'],
  ['.5', '.', '0.5'],
  ['-0.0', '.', '0'],
  ['1.5e-7', '.', '0.00000015'],
  ['0.1234567890123456789012345678901234567891', '.', '0.1234567890123456789012345678901234567891'],
  ['12,34,567.8', '.', '1234567.8'],
  ['1.234.567,8', ',', '1234567.8'],
  ['(1,234.5)', '.', '-1234.5'],
  ['−4', '.', '-4'],
  ['4-', '.', '-4'],
  ['-$4', '.', '-4'],
  ['HK$ 7.5', '.', '7.5'],
  ['Rs.75', '.', '75'],
  ['7,5 €', ',', '7.5'],
  ['750 MXN', '.', '750'],
  ['USD 1.17bn', '.', '1170000000'],
  ['7 %', '.', '0.07'],
  ['１２．５', '.', '12.5'],
] as const)('%s with the mark "%s" is %s', (text, mark, value) => {
  expect(parseNumber(text, mark)?.value).toBe(value);
});

test.each([
  '1,23',
  '0,123',
  '1,2345',
  '1,234 567',
  '1.2.3',
  '--1',
  '(-1)',
  '10²',
  '1e99',
  '0x10',
  'about 5',
  '5 ABC',
  '$5%',
  '1/2',
])('%s is not a number with a decimal point', (text) => expect(parseNumber(text, '.')).toBeUndefined());

test('the fast path agrees with the full parser', () => {
  const agrees = (text: string) => [undefined, parseNumber(text, '.')?.value].includes(plainNumber(text));
  fc.assert(fc.property(fc.stringMatching(/^[0019.]{0,7}$/), agrees), { seed: 1, numRuns: 3000 });
  expect(['100', '100.00', '0.50'].map(plainNumber)).toEqual(['100', '100', '0.5']);
});

describe('the decimal mark', () => {
  test('is settled by a value far down the file', async () => {
    const rows = await rowsOf(closes(...Array(6000).fill('1.250'), '7,5'));
    expect(values([rows[0]!, rows.at(-1)!])).toEqual(['1250', '7.5']);
  });

  test('is not guessed', async () => {
    expect(await errorsOf(closes('12', '1,250'))).toEqual([
      'file, line 3, column close: "1,250" is ambiguous: it could be 1250 or 1.25, and no other number in the file ' +
        'settles the decimal mark. Add --decimal-mark point or --decimal-mark comma.',
    ]);
    expect(await errorsOf(closes('1.250'))).toEqual([holding('ambiguous')]);
    expect(values(await rowsOf(closes('1,250'), { decimalMark: ',' }))).toEqual(['1.25']);
    expect(values(await rowsOf(closes('1,250'), { decimalMark: '.' }))).toEqual(['1250']);
  });

  test('is a point in our own format, and else comes from another column', async () => {
    expect(await rowsOf(lines('date,security,close', '2024-01-02,A,1.250'))).toEqual(['2024-01-02 A 1.25']);
    expect(await rowsOf(lines('date;security;close;volume', '2024-01-02;A;7,5;1.250'))).toEqual([
      '2024-01-02 A 7.5 1250',
    ]);
  });

  test('must be the same all down a column', async () => {
    expect(await errorsOf(closes('7,5', '7.5'))).toEqual([
      holding('line 3, column close: "7.5" is not a number with a decimal comma, the mark that "7,5" on line 2 sets.'),
    ]);
  });
});

describe('a heading with a percent sign', () => {
  const floats = (...shares: string[]) =>
    lines('date,security,shares,Free float (%)', ...shares.map((share) => `2024-01-02,A,9,${share}`));

  test('makes its figures percentages', async () => {
    expect(values(await rowsOf(floats('0.5', '35', '40%')))).toEqual(['0.005', '0.35', '0.4']);
  });

  test('is doubted where they could be fractions, and the flags in the message settle it', async () => {
    expect(await errorsOf(floats('0.5'))).toEqual([holding('--column "Free float (%)=free float%" for percentages')]);
    expect(values(await rowsOf(floats('0.5'), { columns: { 'Free float (%)': 'free float' } }))).toEqual(['0.5']);
    expect(values(await rowsOf(floats('0.5'), { columns: { 'Free float (%)': 'free float%' } }))).toEqual(['0.005']);
  });
});

test('counts that a spreadsheet rounded, are warned of', async () => {
  const { warnings } = await read(lines('date,security,close,volume', '2024-01-02,A,£4.5,1.23457E+11'));
  expect(warnings).toEqual([holding('may have rounded it')]);
});
