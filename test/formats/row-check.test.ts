import { actionProblem } from '../../src/formats/action-problem';
import { holding, lines, read, rowsOf } from './read';

const ACTIONS = 'type,new,old,price,amount,other,security,ex_date';
const action = (terms: string) => `${terms},A,2024-01-02`;

test('a bad row is reported with its place, cause and remedy, and the rest are read', async () => {
  const {
    errors,
    rows,
    lines: at,
  } = await read(lines('date,security,close', '2024-01-02,A,x', '', '2024-01-03,A,5', '2024-02-30,,5'));
  expect(errors).toEqual([
    'file, line 2, column close: "x" is not a number. Write a positive price, as in 1234.5, or leave out a day that has none.',
    'file, line 5, column date: "2024-02-30" is not a date. Write a day that exists, as in 2024-06-21.',
    'file, line 5, column security: The cell is empty, and `security` is required. Fill it in, or remove the row.',
  ]);
  expect([rows, at]).toEqual([['2024-01-03 A 5'], [4]]);
});

test.each([
  ['date,security,close', '2024-01-02,A,0.00', 'close: "0.00" is not above zero.'],
  ['date,security,shares', '2024-01-02,A,N/A', 'shares: "N/A" gives no value'],
  ['date,security,close', '2024-01-02,A,5%', 'close: "5%" is a percentage'],
  ['date,security,close', '2024-01-02,#N/A,5', 'security: "#N/A" gives no value'],
  ['date,security,close', '2024-01-02,1.2E+11,5', 'security: "1.2E+11" is a code that a spreadsheet has turned'],
  ['date,security,close', `2024-01-02,${'A'.repeat(201)},5`, 'security: The text is longer than the limit of 200'],
  ['date,security,close,volume', '2024-01-02,A,5,#REF!', 'volume: "#REF!" is a spreadsheet error.'],
  ['date,security,shares', '2024-01-02,A,-1', 'shares: "-1" is negative.'],
  ['date,security,shares,free_float', '2024-01-02,A,1,35', 'free_float: "35" is not between 0 and 1.'],
  ['date,country,rate', '2024-01-02,US,100.1%', 'rate: "100.1%" is not between 0 and 1.'],
  ['date,country,rate', '2024-01-02,Congo,0', 'country: "Congo" is not a country.'],
  ['date,country,rate', '2024-01-02,JA,0', 'country: "JA" is not a country.'],
  ['date,currency,per_usd', '2024-01-02,EUR,-1', 'per_usd: "-1" is not above zero.'],
  ['date,currency,per_usd', '2024-01-02,USD,1.1', 'per_usd: The rate for USD is 1.1, but can only be 1.'],
  ['date,currency,per_usd', '2024-01-02,GBp,79', 'currency: GBX is a minor unit, and takes its rate from GBP.'],
  ['security,currency', 'A,UDS', 'currency: "UDS" is not a currency.'],
  ['security,currency,icb', 'A,USD,651010', 'icb: "651010" is not an ICB code.'],
  ['universe,security,from,to', 'U,A,2024-01-02,2024-01-01', 'to: The membership ends on 2024-01-01, before it starts'],
  ['date,company,environmental_score', '2024-01-02,C,5.01', 'environmental_score: "5.01" is not between 0 and 5.'],
  ['date,company,sector', '2024-01-02,C,H', 'sector: "H" is not a known sector. Write A, B, C, D, E, F or G.'],
  ['date,company,activity,share', '2024-01-02,C,ungc_non_compliant,0.5', 'share: ungc_non_compliant cannot have'],
  ['ex_date,security,amount', '2024-01-02,A,-0.1', 'amount: "-0.1" is negative.'],
  [ACTIONS, action('splitt,2,1,,,'), 'type: "splitt" is not a known type. Did you mean split?'],
  [ACTIONS, action('split,2,,,,'), 'old: This split has no `old`.'],
  [ACTIONS, action('scrip,0,1,,,'), 'new: "0" is not above zero.'],
  [ACTIONS, action('rights,1,4,,,'), 'price: This rights issue has no `price`.'],
  [ACTIONS, action('capital_repayment,,,3,,'), 'amount: This capital repayment has no `amount`.'],
  [ACTIONS, action('adjustment,,,0,,'), 'price: An adjustment cannot set the price to 0.'],
  [ACTIONS, action('spin_off,1,4,,,'), 'other: This spin-off has no `other`.'],
  [ACTIONS, action('takeover,1,,,,B'), 'old: This takeover has no `old`.'],
  [ACTIONS, action('conversion,1,1,,,A'), 'other: This conversion names A as its own `other`.'],
])('%s: %s is refused', async (header, row, message) => {
  const { errors, rows } = await read(lines(header, row));
  expect([errors, rows]).toEqual([[holding(`file, line 2, column ${message}`)], []]);
});

test('words and codes are taken in any case, and GBp is pence', async () => {
  expect(
    await rowsOf(lines('security,currency,country,share_class', 'a,GBp,uk,Loan Stock', '="007",gbp,na,', 'c,ZAc,,')),
  ).toEqual(['a GBX GB loan_stock', '007 GBP NA -', 'c ZAC - -']);
});

test('a term whose column is absent is left for the stored row to supply', async () => {
  expect(await rowsOf(lines('ex_date,security,type,price', '2024-01-02,A,rights,3'))).toEqual([
    '2024-01-02 A rights 3',
  ]);
  expect(actionProblem({ security: 'A', type: 'rights', price: '3', new: '1', old: null })?.column).toBe('old');
});

test('terms that have no effect, or seem swapped, are warned of', async () => {
  const { errors, warnings } = await read(lines(ACTIONS, action('takeover,,,,12,'), action('split,1,2,,,')));
  expect([errors, warnings]).toEqual([
    [],
    [holding('`amount` has no effect on this takeover'), holding('not swapped')],
  ]);
});
