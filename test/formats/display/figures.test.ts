import { day, money, percent, prose, rounded, signed } from '../../../src/formats/display/figures';

test.each([
  ['4500000000', 'USD', '$4.5bn'],
  ['999999999', 'EUR', '€1bn'],
  ['123456789', 'CHF', 'CHF 123m'],
  ['2340000000000', 'JPY', '¥2.34tn'],
  ['90', 'GBP', '£90'],
  [null, 'USD', '–'],
])('%s %s is %s', (amount, currency, text) => expect(money(amount, currency)).toBe(text));

test('a figure is rounded once, from its text, and nothing is minus zero', () => {
  expect([signed('0.01005'), signed('-0.00001'), percent('-0.00001'), signed('-0.2')]).toEqual([
    '+1.01%',
    '0.00%',
    '0.00%',
    '−20.00%',
  ]);
  expect([rounded('0.000412345'), rounded('1234.567')]).toEqual(['0.000412', '1,234.57']);
  expect([day('2024-09-02'), day('2024-12-31T23:59:00Z')]).toEqual(['2 Sep 2024', '31 Dec 2024']);
});

test.each([
  ['at the 2024-05-31 cut-off, to 2024-06-03.', 'at the 31 May 2024 cut-off, to 3 Jun 2024.'],
  ['USD 499,999,999 is under USD 500,000,000', '$499.9m is under $500m'],
  ["against industry 50's mean", "against the Industrials industry's mean"],
  ['see 2024-05-31.csv, id X-2024-05-31, USD 250,000, industry 99', undefined],
])('the sentence "%s"', (text, written) => expect(prose(text)).toBe(written ?? text));
