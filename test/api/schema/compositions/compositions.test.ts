import type { Store } from '../../../../src/store/connection/open-store';
import { queryData, runQuery } from '../../../support/graphql';
import { csv, publishedStore, WEEK } from '../markets';

let store: Store;
beforeAll(async () => (store = await publishedStore(WEEK)));
afterAll(() => store.close());

async function composition(args: string, from = store) {
  const { index } = await queryData(
    from,
    `{ index(code: "WEEK") { composition(${args}) { date effectiveDate marketCap divisor constituents { nodes {
        security { name } weight price currency shares investabilityWeight cappingFactor marketCap } } } } }`,
  );
  const { constituents, ...totals } = index.composition;
  const lines = constituents.nodes.map(({ security, ...line }: any) =>
    [security.name, ...Object.values(line)].join(' '),
  );
  return { ...totals, lines };
}

test('a close has carried prices, and the rates of its day', async () => {
  expect(await composition('asOf: "2024-01-04"')).toEqual({
    ...{ date: '2024-01-04', effectiveDate: '2024-01-04', marketCap: '2700', divisor: '2' },
    lines: [
      'béta Wind and Water 0.592592592593 160 GBX 1000 0.5 1 1600',
      'Alpha Water 0.407407407407 11 USD 100 1 1 1100',
    ],
  });
});

test("the next open has the next day's holdings at adjusted closes, and this day's names", async () => {
  expect(await composition('asOf: "2024-01-04", at: NEXT_OPEN')).toEqual({
    ...{ date: '2024-01-04', effectiveDate: '2024-01-05', marketCap: '4050', divisor: '3' },
    lines: [
      'béta Wind and Water 0.395061728395 160 GBX 1000 0.5 1 1600',
      'CCC 0.333333333333 27 USD 50 1 1 1350',
      'Alpha Water 0.271604938272 5.5 USD 200 1 1 1100',
    ],
  });
});

test('with no changes overnight, the next open is the close', async () => {
  const close = await composition('asOf: "2024-01-03"');
  expect(await composition('asOf: "2024-01-03", at: NEXT_OPEN')).toEqual({ ...close, effectiveDate: '2024-01-04' });
});

test('equal weights go by security id', async () => {
  expect((await composition('asOf: "2024-01-07"')).lines).toEqual([
    'béta Wind and Water 0.357142857143 150 GBX 1000 0.5 1 1500',
    'CCC 0.357142857143 30 USD 50 1 1 1500',
    'Alpha Hydro 0.285714285714 6 USD 200 1 1 1200',
  ]);
});

test('only the next open shows what is provisional', async () => {
  expect((await composition('at: CLOSE')).lines).toHaveLength(2);
  expect(await composition('at: NEXT_OPEN')).toEqual({
    ...{ date: '2024-01-08', effectiveDate: '2024-01-09', marketCap: '1650', divisor: '1.0714285714285714286' },
    lines: ['Alpha Hydro 1.000000000000 6.6 USD 250 1 1 1650'],
  });
});

test('an empty index has no constituents, value or divisor', async () => {
  const universes = csv('universe,security,from,to', 'FEW,AAA,2024-01-02,2024-01-03');
  const emptied = await publishedStore({ ...WEEK, 'universes.csv': universes });
  try {
    const empty = { marketCap: null, divisor: null, lines: [] };
    expect(await composition('asOf: "2024-01-03", at: NEXT_OPEN', emptied)).toMatchObject(empty);
    expect(await composition('asOf: "2024-01-05"', emptied)).toMatchObject(empty);
  } finally {
    await emptied.close();
  }
});

test('a next open that could not be worked out is an error', async () => {
  const stuck = await publishedStore({
    ...WEEK,
    'more-securities.csv': csv('security,currency', 'DDD,USD'),
    'more-prices.csv': csv('date,security,close', '2024-01-08,DDD,1'),
    'more-universes.csv': csv('universe,security,from', 'FEW,DDD,2024-01-09'),
  });
  try {
    const { data, errors } = await runQuery(
      stuck,
      '{ index(code: "WEEK") { warnings composition(at: NEXT_OPEN) { date } } }',
    );
    expect(errors).toMatchObject([{ extensions: { code: 'NEXT_OPEN_UNAVAILABLE' } }]);
    expect(data.index.warnings).toContainEqual(expect.stringContaining('DDD'));
  } finally {
    await stuck.close();
  }
});

test('weights that do not add up to the published value are never served', async () => {
  const damaged = await publishedStore(WEEK);
  try {
    await damaged.query("UPDATE prices SET close = 7 WHERE date = '2024-01-08' AND security = 'AAA'");
    const { errors } = await runQuery(
      damaged,
      '{ index(code: "WEEK") { composition { constituents { totalCount } } } }',
    );
    expect(errors).toMatchObject([{ extensions: { code: 'INTERNAL_SERVER_ERROR' } }]);
  } finally {
    await damaged.close();
  }
});

test.each([
  ['filter: { countries: ["us"] }', 'CCC AAA'],
  ['filter: { countries: [] }', ''],
  ['filter: { currencies: ["GBX"] }', 'BBB'],
  ['filter: { icb: ["65", "6010"] }', 'BBB AAA'],
  ['filter: { companies: ["ALPHA", "CCC"], securities: ["AAA", "BBB"] }', 'AAA'],
  ['filter: { search: "BETA water" }', 'BBB'],
  ['filter: { minWeight: 0.357142857143 }', 'BBB CCC'],
  ['filter: { maxWeight: "0.357142857142", icb: null }', 'AAA'],
  ['orderBy: { field: NAME }', 'AAA BBB CCC'],
  ['orderBy: { field: WEIGHT }', 'AAA BBB CCC'],
  ['orderBy: { field: PRICE }', 'AAA CCC BBB'],
  ['orderBy: { field: SHARES, direction: DESC }', 'BBB AAA CCC'],
  ['orderBy: { field: ICB }', 'BBB AAA CCC'],
  ['orderBy: { field: ICB, direction: DESC }', 'AAA BBB CCC'],
  ['orderBy: { field: COUNTRY, direction: DESC }', 'CCC AAA BBB'],
])('constituents(%s) are %s', async (args, expected) => {
  const { index } = await queryData(
    store,
    `{ index(code: "WEEK") { composition(asOf: "2024-01-05") {
        constituents(${args}) { totalCount nodes { security { securityId } } } } } }`,
  );
  const { totalCount, nodes } = index.composition.constituents;
  expect(nodes.map(({ security }: any) => security.securityId).join(' ')).toBe(expected);
  expect(totalCount).toBe(nodes.length);
});
