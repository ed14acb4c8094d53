import { getIntrospectionQuery, getOperationAST } from 'graphql';
import { checkDocument } from '../../../src/api/limits/check-document';
import { costOf } from '../../../src/api/limits/cost-of';
import { DEFAULT_LIMITS } from '../../../src/api/limits/limits';
import { planOperation } from '../../../src/api/limits/plan-operation';
import { VisibleExtents } from '../../../src/api/limits/visible-extents';
import { buildApiSchema } from '../../../src/api/schema/build-schema';
import { Extent } from '../../../src/services/serving/extents';
import { times } from './over-limits';

const schema = buildApiSchema();

function extent(code: string, firstDate: string, constituents: number, { parent, monthly, ...rest }: any = {}) {
  const measures = { constituents, ...monthly, ...rest };
  return new Extent(code, parent, firstDate, '2024-12-31', (name) => measures[name]);
}

// 2024 began on a Monday and ended on a Tuesday: 262 weekdays in 53 weeks.
const SMALL = [
  extent('YEAR', '2024-01-01', 50, {
    monthly: {
      changes: { '2024-01': 50, '2024-06': 7, '2024-12': 3 },
      reviews: { '2024-01': 1, '2024-06': 1 },
      additions: { '2024-01': 50, '2024-06': 4 },
    },
  }),
  extent('WEEK', '2024-12-25', 10, { parent: 'YEAR' }),
];

function cost(text: string, { extents = SMALL, variables = {}, allowed = undefined as string[] | undefined } = {}) {
  const document = checkDocument(schema, text, DEFAULT_LIMITS);
  const { steps } = planOperation(schema, document, getOperationAST(document)!, variables);
  const visible = new VisibleExtents(1, extents, allowed && new Set(allowed));
  return costOf(steps, {
    extentsAt: () => visible,
    ceiling: Infinity,
    typeCount: Object.keys(schema.getTypeMap()).length,
  });
}

describe('a history costs its 3 fields above the rows, and for each row 1 to read it and 1 a value', () => {
  it.each([
    ['first: 10000', 262],
    ['first: 10', 10],
    ['first: -5', 0],
    ['last: 7', 7],
    ['from: "2024-06-01", to: "2024-06-30"', 20],
    ['from: "2024-12-28"', 2],
    ['from: "1990-01-01", to: "2024-01-03"', 3],
    ['from: "2025-01-01"', 0],
    ['interval: WEEK', 53],
    ['interval: MONTH, from: "2024-11-29"', 2],
    ['interval: QUARTER', 4],
    ['interval: YEAR', 1],
  ])('%s', (args, rows) => {
    expect(cost(`{ index(code: "YEAR") { levels(${args}) { nodes { date price } } } }`)).toBe(3 + rows * 3);
  });
});

it.each([
  ['only the indices named', '{ indices(codes: ["WEEK"]) { levels { nodes { date } } } }', 5 + 1 + (2 + 5 * 2)],
  ['the first index as the largest', '{ indices(first: 1) { levels { nodes { date } } } }', 1 + (2 + 262 * 2)],
  [
    'every line of each composition',
    '{ index(code: "YEAR") { compositions { nodes { date } } } }',
    3 + 12 * (3 * 50 + 2),
  ],
  [
    'every day that prices are sought on',
    '{ security(id: "A") { prices(first: 1) { nodes { date } } } }',
    3 + 200 + 262 + 2,
  ],
  ['each index by its own size', '{ indices { levels { nodes { date } } } }', 1 + (2 + 262 * 2) + (2 + 5 * 2)],
  [
    'only the children that there are',
    '{ index(code: "YEAR") { children { levels { nodes { date } } } } }',
    2 + 2 + 5 * 2,
  ],
  [
    'nodes and edges both',
    '{ index(code: "WEEK") { levels { nodes { date } edges { cursor node { date } } } } }',
    4 + 5 * 5,
  ],
  [
    'the whole composition behind a few rows',
    '{ index(code: "YEAR") { composition { constituents(first: 2) { nodes { weight } } } } }',
    4 + 50 + 2 * 2,
  ],
  ['the months of a range', '{ index(code: "YEAR") { changes(from: "2024-06-15") { nodes { code } } } }', 3 + 10 * 2],
  ['the decisions of a page', '{ index(code: "YEAR") { reviews { nodes { additions { rank } } } } }', 3 + 2 * 2 + 54],
  ['a field once, however often it is named', '{ index(code: "YEAR") { name ...F } } fragment F on Index { name }', 2],
  ['nothing that is skipped', '{ index(code: "YEAR") { name levels @skip(if: true) { totalCount } } }', 2],
  [
    'the items that are given',
    '{ previewCapping(method: SINGLE_10, items: [{key: "a", marketCap: 1}, {key: "b", marketCap: 1}]) { items { weight } } }',
    2 + 2 * (5 + 1),
  ],
  [
    'the work of deriving a currency',
    '{ index(code: "WEEK") { levels(currency: "CHF") { nodes { date } } } }',
    3 + 5 * (10 + 1),
  ],
])('counts %s', (_, text, expected) => expect(cost(text)).toBe(expected));

it('goes by `first` where the rows are not counted', () => {
  const page = (first: number) => cost(`{ securities(first: ${first}) { nodes { name } } }`);
  expect(page(40) - page(0)).toBe(40 * 2);
});

it('reads variables and their defaults', () => {
  const text =
    'query ($code: ID!, $first: Int! = 100) { index(code: $code) { levels(first: $first) { nodes { date } } } }';
  expect(cost(text, { variables: { code: 'YEAR' } })).toBe(3 + 100 * 2);
  expect(cost(text, { variables: { code: 'WEEK' } })).toBe(3 + 5 * 2);
});

it('tells a limited key nothing of the size of another index', () => {
  const text = '{ index(code: "YEAR") { levels { nodes { date } } } indices { code } }';
  expect(cost(text, { allowed: ['WEEK'] })).toBe(cost(text, { extents: SMALL.slice(1) }));
});

describe('with 19 indices of 700 constituents and 25 years, real use takes under half of the limit', () => {
  const extents = Array.from({ length: 19 }, (_, n) => extent(`I${n}`, '2000-01-03', 700));
  const level = '__typename date currency price totalReturn netTotalReturn xdAdjustment marketCap divisor';
  const security = '__typename securityId name companyId currency country isin sedol icb';
  const constituent = `__typename weight price shares investabilityWeight cappingFactor security { ${security} }`;
  const histories = ['USD', 'EUR', 'GBP', 'JPY', 'LOCAL'].map(
    (code) => `${code}: levels(currency: "${code}") { nodes { ${level} } }`,
  );
  it.each([
    ['one history in five currencies', `{ index(code: "I0") { ${histories.join(' ')} } }`],
    ['every latest composition', `{ indices { composition { constituents { nodes { ${constituent} } } } } }`],
    [
      'every index on 500 dates',
      `{ indices { ${times(500, (n) => `d${n}: level(asOf: "2020-01-01") { ${level} }`)} } }`,
    ],
    ['introspection', getIntrospectionQuery()],
  ])('%s', (_, text) => expect(cost(text, { extents })).toBeLessThan(DEFAULT_LIMITS.maxCost / 2));
});
