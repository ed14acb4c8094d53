import { calculate } from '../../../../src/services/calculation/calculate';
import { importFiles } from '../../../../src/services/import/import-files';
import type { Store } from '../../../../src/store/connection/open-store';
import { writeFiles } from '../../../support/files';
import { queryData, runQuery } from '../../../support/graphql';
import { everyField } from '../every-field';
import { csv, FAMILY, publish, publishedStore, WEEK } from '../markets';

let store: Store;
afterEach(() => store.close());

/** Caches are kept for each Sql object, so a new one reads everything from the database. */
const uncached = () => ({ query: store.query });

test('every field answers as it did, byte for byte, whatever is imported or published later', async () => {
  store = await publishedStore(FAMILY);
  await publish(store, { 'prices.csv': csv('date,security,close', '2024-01-02,QQQ,25') });
  const then = JSON.stringify(await runQuery(store, everyField()));
  expect(then).toContain('"largestDifferenceBps":"');
  expect(then).not.toContain('INTERNAL_SERVER_ERROR');

  const later = {
    'prices.csv': csv('date,security,close', '2024-01-02,PPP,70', '2024-04-03,RRR,4400', '2024-04-04,PPP,90'),
    'securities.csv': csv('security,currency,name', 'PPP,USD,Renamed', 'NEWCOMER,USD,'),
    'holidays.csv': csv('calendar,date', 'HOME,2025-02-21'),
    'top.yaml': FAMILY['top.yaml']!.replace('Top two', 'Best two'),
  };
  await importFiles(store, [writeFiles(later)]);
  expect(JSON.stringify(await runQuery(uncached(), everyField()))).toBe(then);
  await calculate(store);
  expect(JSON.stringify(await runQuery(store, everyField()))).not.toBe(then);
  expect(JSON.stringify(await runQuery(store, everyField(), { knownAt: 2 }))).toBe(then);
  expect(JSON.stringify(await runQuery(uncached(), everyField(), { knownAt: 2 }))).toBe(then);
});

test('an index that was left out still reads the facts of its own revision', async () => {
  store = await publishedStore(FAMILY);
  const correction = {
    'prices.csv': csv('date,security,close', '2024-04-03,PPP,99', '2024-04-03,FOREIGN,8'),
    'securities.csv': csv('security,currency,name', 'PPP,USD,Renamed'),
  };
  await importFiles(store, [writeFiles(correction)]);
  await calculate(store, { indices: ['ELSEWHERE'] });
  const largest = 'composition { constituents(first: 1) { nodes { security { name } price } } }';
  const { a, b } = await queryData(
    store,
    `{ a: index(code: "TOP") { ${largest} } b: index(code: "ELSEWHERE") { ${largest} } }`,
  );
  expect([a, b].map(({ composition }) => composition.constituents.nodes[0])).toEqual([
    { security: { name: 'PPP' }, price: '88' },
    { security: { name: 'FOREIGN' }, price: '8' },
  ]);
});

describe('cursors', () => {
  const PAGE = '{ edges { cursor node { ...Row } } totalCount pageInfo { hasNextPage hasPreviousPage endCursor } }';
  const inWeek = (list: string) => `index(code: "WEEK") { ${list} }`;
  const LISTS = [
    [inWeek('list: levels(PAGING) PAGE'), 'Level { date price }'],
    [inWeek('list: changes(PAGING) PAGE'), 'Change { effectiveDate code priceAfter }'],
    [inWeek('list: dividends(PAGING) PAGE'), 'IndexDividend { exDate xdAdjustment }'],
    [inWeek('list: divisorChanges(PAGING) PAGE'), 'DivisorChange { effectiveDate divisorAfter }'],
    [inWeek('composition { list: constituents(PAGING) PAGE }'), 'Constituent { weight }'],
    ['list: securities(PAGING) PAGE', 'Security { name }'],
    ['list: levelChanges(PAGING) PAGE', 'LevelChange { date after { price } }'],
  ];
  const listIn = (data: any): any => data.list ?? listIn(Object.values(data)[0]);
  const ask = ([field, row]: string[], first: number, after?: string) =>
    runQuery(
      store,
      `query ($after: String) { ${field!.replace('PAGING', `first: ${first}, after: $after`).replace('PAGE', PAGE)} }
       fragment Row on ${row}`,
      { after },
    );
  const page = async (list: string[], first: number, after?: string) => listIn((await ask(list, first, after)).data);

  test('page on at their own publication, so that a new one neither skips nor repeats', async () => {
    store = await publishedStore(WEEK);
    const wholes = await Promise.all(LISTS.map((list) => page(list, 100)));
    const firsts = await Promise.all(LISTS.map((list) => page(list, 1)));
    await publish(store, {
      'securities.csv': csv('security,currency', 'AA,USD'),
      'prices.csv': csv('date,security,close', '2024-01-02,AAA,9', '2024-01-09,AAA,7'),
      'shares.csv': csv('date,security,shares', '2024-01-03,AAA,110'),
      'dividends.csv': csv('ex_date,security,amount', '2024-01-03,BBB,1'),
    });
    for (const [at, list] of LISTS.entries()) {
      let { edges, pageInfo } = firsts[at];
      expect(pageInfo).toMatchObject({ hasNextPage: true, hasPreviousPage: false });
      while (pageInfo.hasNextPage) {
        const next = await page(list, 2, pageInfo.endCursor);
        expect([next.totalCount, next.pageInfo.hasPreviousPage]).toEqual([wholes[at].totalCount, true]);
        [edges, pageInfo] = [[...edges, ...next.edges], next.pageInfo];
      }
      expect(edges).toEqual(wholes[at].edges);
    }
  });

  test('are refused by any other list', async () => {
    store = await publishedStore(WEEK);
    const lists = [
      ...LISTS,
      [inWeek('list: levels(PAGING, currency: "GBP") PAGE'), 'Level { date }'],
      [inWeek('list: levels(PAGING, from: "2024-01-03") PAGE'), 'Level { date }'],
      [inWeek('composition(asOf: "2024-01-03") { list: constituents(PAGING) PAGE }'), 'Constituent { weight }'],
      [inWeek('composition { list: constituents(PAGING, orderBy: { field: NAME }) PAGE }'), 'Constituent { weight }'],
    ];
    for (const list of lists) {
      const { endCursor } = (await page(list, 1)).pageInfo;
      for (const other of lists.filter((each) => each !== list)) {
        expect((await ask(other, 1, endCursor)).errors).toMatchObject([{ extensions: { code: 'BAD_CURSOR' } }]);
      }
    }
  });
});
