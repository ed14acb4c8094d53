import type { Store } from '../../../../src/store/connection/open-store';
import { queryData } from '../../../support/graphql';
import { csv, publishedStore, WEEK } from '../markets';

let store: Store;
beforeAll(async () => {
  store = await publishedStore({
    ...WEEK,
    'more-securities.csv': csv('security,date,currency,name', 'CCC,2024-06-03,USD,Not yet'),
    'more-universes.csv': csv('universe,security,from', 'FEW,BBB,2024-01-09'),
  });
});
afterAll(() => store.close());

test.each([
  ['id: "AAA"', 'Alpha Hydro'],
  ['id: "AAA", asOf: "2024-01-04"', 'Alpha Water'],
  ['id: "us1111111118"', 'Alpha Hydro'],
  ['id: "US0000000002"', 'Alpha Hydro'],
  ['id: "0000017"', 'béta Wind and Water'],
  ['id: "CCC", asOf: "2020-01-01"', 'CCC'],
  ['id: "CCC"', 'CCC'],
  ['id: "CCC", asOf: "2024-06-03"', 'Not yet'],
  ['id: "ZZZ"', undefined],
])('security(%s) is %s', async (args, name) => {
  expect((await queryData(store, `{ security(${args}) { name } }`)).security?.name).toBe(name);
});

test('a name and a company default to the id', async () => {
  expect(await queryData(store, '{ security(id: "CCC") { name companyId isin shareClass } }')).toEqual({
    security: { name: 'CCC', companyId: 'CCC', isin: null, shareClass: 'ordinary' },
  });
});

test.each([
  ['search: "water"', 'BBB AAA'],
  ['search: "alpha water", asOf: "2024-01-02"', 'AAA'],
  ['search: "wind BETA"', 'BBB'],
  ['search: "alh"', 'AAA'],
  ['search: "US11"', 'AAA'],
  ['search: "0000017"', 'BBB'],
  ['search: "%"', ''],
  ['search: null', 'AAA BBB CCC'],
])('securities(%s) are %s', async (args, expected) => {
  const { securities } = await queryData(store, `{ securities(${args}) { nodes { securityId } } }`);
  expect(securities.nodes.map(({ securityId }: any) => securityId).join(' ')).toBe(expected);
});

test('memberships run from the first day in to the last, and leave out what is provisional', async () => {
  const { securities } = await queryData(
    store,
    '{ securities { nodes { memberships { index { code } from to leaveReason { text } } } } }',
  );
  const index = { code: 'WEEK' };
  expect(securities.nodes.map(({ memberships }: any) => memberships)).toEqual([
    [{ index, from: '2024-01-02', to: null, leaveReason: null }],
    [{ index, from: '2024-01-02', to: '2024-01-05', leaveReason: { text: expect.stringContaining('FEW') } }],
    [{ index, from: '2024-01-05', to: null, leaveReason: null }],
  ]);
});
