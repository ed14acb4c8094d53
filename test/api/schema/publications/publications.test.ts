import { createHash } from 'node:crypto';
import { calculate } from '../../../../src/services/calculation/calculate';
import { importFiles } from '../../../../src/services/import/import-files';
import { revert } from '../../../../src/services/import/revert';
import { withdraw } from '../../../../src/services/import/withdraw';
import { restatementsOf } from '../../../../src/services/publications/restatements';
import type { Store } from '../../../../src/store/connection/open-store';
import { writeFiles } from '../../../support/files';
import { queryData, runQuery } from '../../../support/graphql';
import { createTestStore } from '../../../support/store';
import { csv, publish, publishedStore, WEEK } from '../markets';

// AAA at 11.21 makes Wednesday's value 2121 and its level 1060.5: 1% above the 1050 first published.
const CORRECTION = csv('date,security,close', '2024-01-03,AAA,11.21');
const TUESDAY = csv('date,security,close', '2024-01-09,AAA,7');

let store: Store;
beforeAll(async () => {
  store = await publishedStore(WEEK, 'The first week');
  await publish(store, { 'fix.csv': CORRECTION }, 'A wrong price');
  // 3 changes only the provisional open, and 4 adds a day.
  await publish(store, { 'shares.csv': csv('date,security,shares', '2024-01-09,AAA,300') });
  await publish(store, { 'tuesday.csv': TUESDAY });
  // 5 takes both the day and the correction back.
  await withdraw(store, [writeFiles({ 'tuesday.csv': TUESDAY })]);
  await revert(store, 2);
  await calculate(store);
});
afterAll(() => store.close());

test('an empty store has no publication, and answers all the same', async () => {
  const empty = await createTestStore();
  try {
    await importFiles(empty, [writeFiles(WEEK)]);
    expect(
      await queryData(
        empty,
        `{ publication { id } indices { code } security(id: "AAA") { name } publications { totalCount }
           levelChanges { totalCount publication { id } } dataWarnings { totalCount } }`,
      ),
    ).toEqual({
      ...{ publication: null, indices: [], security: null, publications: { totalCount: 0 } },
      ...{ levelChanges: { totalCount: 0, publication: null }, dataWarnings: { totalCount: 0 } },
    });
  } finally {
    await empty.close();
  }
});

test('publications are listed with their notes and files', async () => {
  const { publications } = await queryData(
    store,
    '{ publications { nodes { id note indexCodes imports { revision action reverts files { name sha256 kinds rows } } } } }',
  );
  expect(publications.nodes.map(({ id }: any) => id)).toEqual(['5', '4', '3', '2', '1']);
  const sha256 = createHash('sha256').update(CORRECTION).digest('hex');
  const files = [{ name: expect.stringMatching(/fix\.csv$/), sha256, kinds: ['prices'], rows: 1 }];
  expect(publications.nodes[3]).toEqual({
    ...{ id: '2', note: 'A wrong price', indexCodes: ['WEEK'] },
    imports: [{ revision: 2, action: 'IMPORT', reverts: null, files }],
  });
  expect(publications.nodes[0].imports).toMatchObject([{ action: 'WITHDRAW' }, { action: 'REVERT', reverts: 2 }]);
});

test('a publication is the newest from the time that it gives', async () => {
  const { publishedAt } = (await queryData(store, '{ publication(knownAt: 2) { publishedAt } }')).publication;
  const at = async (time: string) =>
    (await queryData(store, 'query ($time: DateTime) { publication(at: $time) { id } }', { time })).publication?.id;
  expect(await at(publishedAt)).toBe('2');
  expect(await at(new Date(Date.parse(publishedAt) - 1).toISOString())).toBe('1');
  expect(await at('2000-01-01T00:00:00+09:00')).toBeUndefined();
});

test.each(['6', '0', 'two', '02'])('knownAt %s is refused', async (id) => {
  expect((await runQuery(store, `{ indices(knownAt: "${id}") { code } }`)).errors).toMatchObject([
    { message: `There is no publication "${id}". The newest is 5.`, extensions: { code: 'UNKNOWN_PUBLICATION' } },
  ]);
});

test('one request keeps two publications apart', async () => {
  const fields =
    'id level(asOf: "2024-01-03") { price } composition(asOf: "2024-01-03") { constituents { nodes { price } } }';
  const { a, b } = await queryData(
    store,
    `{ a: index(code: "WEEK", knownAt: 1) { ${fields} } b: index(code: "WEEK", knownAt: 2) { ${fields} } }`,
  );
  expect([a.level.price, b.level.price]).toEqual(['1050.00000000', '1060.50000000']);
  expect([a, b].map(({ composition }) => composition.constituents.nodes[0].price)).toEqual(['11', '11.21']);
  expect(a.id).not.toBe(b.id);
});

test('a restatement gives its days, levels, largest difference and facts', async () => {
  const { publication } = await queryData(
    store,
    `{ publication(knownAt: 2) { restatements {
        index { code } from to dayCount largestDifferenceBps largestDifferenceDate largestDifferenceCurrency
        definitionChanged engineChanged
        levels(currency: "GBP") { nodes { date change before { price } after { price } } }
        facts { totalCount nodes { kind subject date change values { column before after } } }
    } } }`,
  );
  const same = (column: string, value: string) => ({ column, before: value, after: value });
  const values = [
    same('date', '2024-01-03'),
    same('security', 'AAA'),
    { column: 'close', before: '11', after: '11.21' },
  ];
  const level = {
    date: '2024-01-03',
    change: 'CHANGED',
    before: { price: '1050.00000000' },
    after: { price: '1060.50000000' },
  };
  expect(publication.restatements).toEqual([
    {
      ...{
        index: { code: 'WEEK' },
        from: '2024-01-03',
        to: '2024-01-03',
        dayCount: 1,
        largestDifferenceBps: '100.0000',
      },
      ...{ largestDifferenceDate: '2024-01-03', largestDifferenceCurrency: 'USD' },
      ...{ definitionChanged: false, engineChanged: false },
      levels: { nodes: [level] },
      facts: {
        totalCount: 1,
        nodes: [{ kind: 'prices', subject: 'AAA', date: '2024-01-03', change: 'CHANGED', values }],
      },
    },
  ]);
});

test('a new day, or a change to the provisional open, is no restatement; a withdrawn day is', async () => {
  const { index } = await queryData(
    store,
    `{ index(code: "WEEK") { restatements { nodes {
        publication { id } from to dayCount largestDifferenceBps levels { nodes { change } } facts { nodes { change } }
    } } } }`,
  );
  const changes = { nodes: [{ change: 'CHANGED' }, { change: 'WITHDRAWN' }] };
  // 10.5 ÷ 1060.5 is 99.0099 basis points.
  expect(index.restatements.nodes).toMatchObject([
    {
      ...{
        publication: { id: '5' },
        from: '2024-01-03',
        to: '2024-01-09',
        dayCount: 2,
        largestDifferenceBps: '99.0099',
      },
      ...{ levels: changes, facts: changes },
    },
    { publication: { id: '2' } },
  ]);
});

test('restatementsOf gives all that a report needs', async () => {
  expect(await restatementsOf(store, 2)).toMatchObject([
    {
      ...{ indexCode: 'WEEK', factCount: 1, facts: [{ kind: 'prices', subject: 'AAA' }] },
      largest: { date: '2024-01-03', before: { price: '1050.00000000' }, after: { price: '1060.50000000' } },
    },
  ]);
  expect(await restatementsOf(store, 4)).toEqual([]);
});

test.each([
  ['since: 1, knownAt: 4', ['CHANGED 2024-01-03', 'ADDED 2024-01-09']],
  ['since: 2, knownAt: 3', []],
  ['since: 4', ['CHANGED 2024-01-03', 'WITHDRAWN 2024-01-09']],
  ['since: 1', []],
  ['since: 5', []],
  ['since: 4, indices: ["OTHER", "\\u0000"]', []],
])('the feed (%s) has only what differs', async (args, expected) => {
  const { levelChanges } = await queryData(
    store,
    `{ levelChanges(${args}, currency: "USD") { totalCount nodes { change date } } }`,
  );
  expect(levelChanges.nodes.map(({ change, date }: any) => `${change} ${date}`)).toEqual(expected);
  expect(levelChanges.totalCount).toBe(expected.length);
});

test('a partner that follows the feed from nothing holds every stored level of each publication', async () => {
  const figures = '{ date currency price totalReturn netTotalReturn xdAdjustment marketCap divisor }';
  const feed = `query ($since: ID, $knownAt: ID, $after: String) {
    levelChanges(since: $since, knownAt: $knownAt, first: 2, after: $after) {
      publication { id } nodes { currency date after ${figures} } pageInfo { hasNextPage endCursor } } }`;
  const copy = new Map<string, unknown>();
  let since;
  for (const knownAt of [1, 2, 4, 5]) {
    let page: any;
    do {
      page = (await queryData(store, feed, { since, knownAt, after: page?.pageInfo.endCursor })).levelChanges;
      for (const { currency, date, after } of page.nodes) copy.set(currency + date, after);
    } while (page.pageInfo.hasNextPage);
    since = page.publication.id;
    const lists = ['GBP', 'LOCAL', 'USD'].map((code) => `${code}: levels(currency: "${code}") { nodes ${figures} }`);
    const { index } = await queryData(store, `{ index(code: "WEEK", knownAt: ${knownAt}) { ${lists.join(' ')} } }`);
    const held = [...copy.keys()].sort().flatMap((key) => copy.get(key) ?? []);
    expect(held).toEqual(Object.values<any>(index).flatMap(({ nodes }) => nodes));
  }
});

test('the feed refuses a derived currency and an unknown publication', async () => {
  const codeOf = async (args: string) =>
    (await runQuery(store, `{ levelChanges(${args}) { totalCount } }`)).errors![0].extensions.code;
  expect(await codeOf('currency: "CHF"')).toBe('BAD_USER_INPUT');
  expect(await codeOf('since: 9')).toBe('UNKNOWN_PUBLICATION');
});

test('a restatement names each kind of fact behind it, and a new definition', async () => {
  const other = await publishedStore(WEEK);
  try {
    await publish(other, {
      'week.yaml': WEEK['week.yaml']!.replace('value: 1000', 'value: 2000'),
      'securities.csv': csv('security,currency,name', 'BBB,GBX,Beta', 'UNRELATED,USD,'),
      'universes.csv': csv('universe,security,from,to', 'FEW,BBB,2024-01-02,2024-01-04'),
      'fx.csv': csv('date,currency,per_usd', '2024-01-03,GBP,0.7', '2024-02-01,GBP,0.7'),
      'withholding.csv': csv('date,country,rate', '2024-01-01,US,0.15', '2024-01-01,JP,0.1'),
      'dividends.csv': csv('ex_date,security,amount', '2024-01-04,AAA,0.1'),
    });
    const { publication } = await queryData(
      other,
      '{ publication { restatements { definitionChanged dayCount facts { nodes { date kind subject change } } } } }',
    );
    const [{ facts, ...restatement }] = publication.restatements;
    expect(restatement).toEqual({ definitionChanged: true, dayCount: 5 });
    expect(facts.nodes.map((fact: object) => Object.values(fact).join(' ').trim())).toEqual([
      'securities BBB CHANGED',
      '2024-01-01 withholding US CHANGED',
      '2024-01-02 universes BBB CHANGED',
      '2024-01-03 fx GBP ADDED',
      '2024-01-04 dividends AAA ADDED',
    ]);
  } finally {
    await other.close();
  }
});

test('data warnings are those that stood at the publication', async () => {
  const other = await publishedStore(WEEK);
  try {
    await publish(other, { 'prices.csv': csv('date,security,close', '2024-01-08,CCC,3000') });
    await publish(other, { 'prices.csv': csv('date,security,close', '2024-01-08,CCC,33') });
    const warnings = async (args: string) =>
      (
        await queryData(
          other,
          `{ dataWarnings(codes: [PRICE_UNIT_JUMP], ${args}) { totalCount nodes { securityId date revision message } } }`,
        )
      ).dataWarnings;
    expect(await warnings('knownAt: 2, subjects: ["CCC"]')).toEqual({
      totalCount: 1,
      nodes: [{ securityId: 'CCC', date: '2024-01-08', revision: 2, message: expect.stringContaining('100 times') }],
    });
    for (const args of ['knownAt: 1', 'knownAt: 3', 'knownAt: 2, subjects: ["AAA"]', 'knownAt: 2, to: "2024-01-07"']) {
      expect(await warnings(args)).toEqual({ totalCount: 0, nodes: [] });
    }
  } finally {
    await other.close();
  }
});
