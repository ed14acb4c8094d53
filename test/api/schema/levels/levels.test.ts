import type { Store } from '../../../../src/store/connection/open-store';
import { queryData, runQuery } from '../../../support/graphql';
import { FAMILY, publishedStore, WEEK } from '../markets';

let week: Store;
let family: Store;
beforeAll(async () => ([week, family] = [await publishedStore(WEEK), await publishedStore(FAMILY)]));
afterAll(() => Promise.all([week.close(), family.close()]));

const FIGURES = '{ date currency price totalReturn netTotalReturn xdAdjustment marketCap divisor }';
const ask = async (fields: string) => (await queryData(week, `{ index(code: "WEEK") { ${fields} } }`)).index;
const refusal = async (fields: string) => {
  const { errors } = await runQuery(week, `{ index(code: "WEEK") { ${fields} } }`);
  return errors!.map(({ extensions, message }) => `${extensions.code}: ${message}`).join('\n');
};

test('serves a close in the index currency', async () => {
  // XD is 0.2 × 100 ÷ 2 = 10 points, or 7 after tax: 1000 × 1050 ÷ 990 and 1000 × 1050 ÷ 993.
  expect((await ask(`level(asOf: "2024-01-03") ${FIGURES}`)).level).toEqual({
    date: '2024-01-03',
    currency: 'USD',
    price: '1050.00000000',
    totalReturn: '1060.60606061',
    netTotalReturn: '1057.40181269',
    xdAdjustment: '10.00000000',
    marketCap: '2100',
    divisor: '2',
  });
});

test('asOf is the last calculation day on or before it', async () => {
  expect(
    await ask(`firstDate lastDate early: level(asOf: "2024-01-01") { date } sunday: level(asOf: "2024-01-07") { date }
               late: level(asOf: "2099-01-01") { date } latest: level(asOf: null, currency: null) { date price }`),
  ).toEqual({
    firstDate: '2024-01-02',
    lastDate: '2024-01-08',
    early: null,
    sunday: { date: '2024-01-05' },
    late: { date: '2024-01-08' },
    latest: { date: '2024-01-08', price: '1540.00000000' },
  });
});

test('serves stored, local and derived currencies', async () => {
  const { pounds, local, francs } = await ask(`
    pounds: level(asOf: "2024-01-04", currency: "gbp") { currency price marketCap divisor }
    local: level(asOf: "2024-01-04", currency: "LOCAL") { price marketCap divisor }
    francs: level(asOf: "2024-01-03", currency: "CHF") ${FIGURES}`);
  expect(pounds).toEqual({ currency: 'GBP', price: '843.75000000', marketCap: '1350', divisor: '1.6' });
  expect(local).toEqual({ price: '1050.00000000', marketCap: null, divisor: null });
  // The dollar buys 10% more francs than at launch. XD takes the rate of the day before.
  expect(francs).toEqual({
    date: '2024-01-03',
    currency: 'CHF',
    price: '1155.00000000',
    totalReturn: '1166.66666667',
    netTotalReturn: '1163.14199396',
    xdAdjustment: '10.00000000',
    marketCap: '2079',
    divisor: '1.8',
  });
});

test('serves a history between two dates, whichever figures each alias and fragment asks for', async () => {
  const { index } = await queryData(
    week,
    `{ index(code: "WEEK") {
        a: levels(from: "2024-01-03", to: "2024-01-06") { totalCount nodes { price } }
        b: levels(from: "2024-01-06") { edges { node { ...Xd } } }
        c: levels(to: "2024-01-04", currency: "CHF") { nodes { price } }
        d: levels(to: "2023-12-31") { totalCount nodes { price } pageInfo { hasNextPage endCursor } }
     } } fragment Xd on Level { points: xdAdjustment }`,
  );
  const prices = (...levels: number[]) => levels.map((level) => ({ price: level.toFixed(8) }));
  expect(index).toEqual({
    a: { totalCount: 3, nodes: prices(1050, 1350, 1400) },
    b: { edges: [{ node: { points: '14.00000000' } }] },
    c: { nodes: prices(1000, 1155, 1485) },
    d: { totalCount: 0, nodes: [], pageInfo: { hasNextPage: false, endCursor: null } },
  });
});

test.each([
  ['interval: WEEK, to: "2024-01-17"', ['2024-01-05', '2024-01-12', '2024-01-17']],
  ['interval: MONTH', ['2024-01-31', '2024-02-29', '2024-03-29', '2024-04-03']],
  ['interval: QUARTER', ['2024-03-29', '2024-04-03']],
  ['interval: YEAR', ['2024-04-03']],
])('levels(%s) gives the last day of each period', async (args, dates) => {
  const { index } = await queryData(family, `{ index(code: "TOP") { levels(${args}) { totalCount nodes { date } } } }`);
  expect(index.levels).toEqual({ totalCount: dates.length, nodes: dates.map((date) => ({ date })) });
});

test('an index that has not launched has nothing, and an unknown one is null', async () => {
  expect(
    await queryData(
      family,
      `{ none: index(code: "NONE") { code }
         index(code: "FUTURE") {
           firstDate lastDate level { date } composition { date } reserveList { rank } upcomingEvents { kind }
           levels { totalCount } changes { totalCount nodes { code } }
       } }`,
    ),
  ).toEqual({
    none: null,
    index: {
      ...{ firstDate: null, lastDate: null, level: null, composition: null, reserveList: null, upcomingEvents: null },
      levels: { totalCount: 0 },
      changes: { totalCount: 0, nodes: [] },
    },
  });
});

test.each([
  ['level(asOf: "2023-02-29") { date }', /^BAD_USER_INPUT: "2023-02-29" is not a date\. Give a day that exists/],
  ['level(currency: "dollars") { date }', /^BAD_USER_INPUT: "dollars" is not a currency code/],
  ['level(currency: "XYZ") { date }', /^MISSING_RATE: There is no XYZ rate on or before 2024-01-02/],
  ['levels(currency: "XYZ", first: 0) { totalCount }', /^MISSING_RATE: There is no XYZ rate/],
  ['level(currency: "EUR") { date }', /^MISSING_RATE: There is no EUR rate on or before 2024-01-02, and WEEK's launch/],
  ['levels(from: "2024-01-05", to: "2024-01-04") { totalCount }', /^BAD_USER_INPUT: from \(2024-01-05\) is after to/],
  ['changes(from: "2024-01-05", to: "2024-01-04") { totalCount }', /^BAD_USER_INPUT: from \(2024-01-05\) is after to/],
  ['levels(first: 10001) { totalCount }', /^BAD_USER_INPUT: first is 10001, but must be from 0 to 10000\.$/],
  ['levels(first: -1) { totalCount }', /^BAD_USER_INPUT: first is -1/],
  ['levels(after: "nonsense") { totalCount }', /^BAD_CURSOR: after is not a cursor of this list/],
  ['nothing', /^GRAPHQL_VALIDATION_FAILED: Cannot query field "nothing"/],
  ['level(', /^GRAPHQL_PARSE_FAILED: Syntax Error/],
])('refuses %s', async (fields, expected) => {
  expect(await refusal(fields)).toMatch(expected);
});
