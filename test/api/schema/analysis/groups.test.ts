import type { Store } from '../../../../src/store/connection/open-store';
import { queryData } from '../../../support/graphql';
import { publishedStore, WEEK } from '../markets';

let store: Store;
beforeAll(async () => (store = await publishedStore(WEEK)));
afterAll(() => store.close());

const ask = async (field: string) => (await queryData(store, `{ index(code: "WEEK") { it: ${field} } }`)).index.it;

test('contributions are ranked, and summed by group', async () => {
  // Of 2000 at the launch, AAA adds 100 by Thursday and BBB 600.
  const line = '{ security { securityId } contribution }';
  expect(
    await ask(`attribution(to: "2024-01-04", returnType: PRICE) {
      largest(first: 1) ${line} smallest(first: 1) ${line} groups(by: ICB_INDUSTRY) { key name count contribution } }`),
  ).toEqual({
    largest: [{ security: { securityId: 'BBB' }, contribution: '0.300000000000' }],
    smallest: [{ security: { securityId: 'AAA' }, contribution: '0.050000000000' }],
    groups: [
      { key: '60', name: 'Energy', count: 1, contribution: '0.300000000000' },
      { key: '65', name: 'Utilities', count: 1, contribution: '0.050000000000' },
    ],
  });
  // On Friday AAA gains 100, CCC 150 and BBB loses 100, of 4050 at the open.
  const { groups } = await ask(
    'attribution(from: "2024-01-04", to: "2024-01-05") { groups(by: COUNTRY) { name count contribution } }',
  );
  expect(groups).toEqual([
    { name: 'United States', count: 2, contribution: (250 / 4050).toFixed(12) },
    { name: 'United Kingdom', count: 1, contribution: (-100 / 4050).toFixed(12) },
  ]);
});

test('a breakdown is given over time', async () => {
  const { nodes } = await ask('compositions(interval: WEEK) { nodes { date breakdown(by: COUNTRY) { key weight } } }');
  expect(nodes).toEqual([
    {
      date: '2024-01-05',
      breakdown: [
        { key: 'US', weight: (2700 / 4200).toFixed(12) },
        { key: 'GB', weight: (1500 / 4200).toFixed(12) },
      ],
    },
    { date: '2024-01-08', breakdown: [{ key: 'US', weight: '1.000000000000' }] },
  ]);
});

test('industries are named, and constituents chosen by those names', async () => {
  const { constituents } = await ask(`composition(asOf: "2024-01-05") {
    constituents(filter: { industries: ["utilities"] }) { nodes { security { industry countryName } } } }`);
  expect(constituents.nodes).toEqual([{ security: { industry: 'Utilities', countryName: 'United States' } }]);
});

test.each([
  ['codes: ["ca", "CD"], securities: ["BBB"]', ['BBB CA', 'BBB CD']],
  ['causes: ["split"]', ['AAA SB']],
  ['securities: ["CCC", "\\u0000"], codes: null', ['CCC CA']],
  ['codes: []', []],
])('changes are filtered by %s', async (filter, expected) => {
  const { totalCount, nodes } = await ask(
    `changes(filter: { ${filter} }) { totalCount nodes { code security { securityId } } }`,
  );
  expect(nodes.map(({ code, security }: any) => `${security.securityId} ${code}`)).toEqual(expected);
  expect(totalCount).toBe(expected.length);
});
