import type { Store } from '../../../../src/store/connection/open-store';
import { queryData } from '../../../support/graphql';
import { csv, definition, FAMILY, publishedStore } from '../markets';

let store: Store;
beforeAll(async () => {
  const reviews = 'reviews: [{ months: [12], cutOff: first friday, implemented: third friday }]';
  store = await publishedStore({
    ...FAMILY,
    'green.yaml': definition(
      'GREEN',
      'name: Green',
      'universe: BROAD',
      reviews,
      'screens: { environmentalScore: { atLeast: 4 } }',
    ),
    'leaf.yaml': definition('LEAF', 'name: Leaf', 'parent: GREEN'),
    'scores.csv': csv('date,company,environmental_score', '2024-01-01,PPP,5', '2024-01-01,QQQ,3.5'),
    'securities.csv': FAMILY['securities.csv']!.replace('isin', 'company')
      .replace('UNPICKED,USD,', 'UNPICKED,USD,RRR')
      .replace(/US\d+/g, ''),
  });
});
afterAll(() => store.close());

const standings = async (id: string, fields: string, asOf = '2024-01-02') =>
  (await queryData(store, `{ security(id: "${id}") { standings(asOf: "${asOf}") { ${fields} } } }`)).security.standings;

test('a line stands in each index, or fails a rule of it or of its parent', async () => {
  const rows = await standings(
    'QQQ',
    'index { code family { code } } member weight decidedBy { code } reason { text }',
  );
  const short = 'at the 2024-01-02 launch, its environmental score is 3.5; 4 or more is needed';
  expect(
    rows.map((row: any) => [
      row.index.code,
      row.index.family.code,
      row.member,
      row.weight,
      row.decidedBy.code,
      row.reason.text,
    ]),
  ).toEqual([
    ['ELSEWHERE', 'ELSEWHERE', false, null, 'ELSEWHERE', 'it is not in ABROAD on 2024-01-02'],
    ['GREEN', 'GREEN', false, null, 'GREEN', short],
    ['LEAF', 'GREEN', false, null, 'GREEN', short],
    ['MOTHER', 'MOTHER', true, (20 / 115).toFixed(12), 'MOTHER', expect.stringContaining('joined on 2024-01-02')],
    ['TOP', 'MOTHER', true, '0.400000000000', 'TOP', expect.stringContaining('2nd')],
  ]);
});

test("it names the company's other lines that are held, and no index before its launch", async () => {
  const rows = await standings('RRR', 'otherLines { securityId }');
  expect(rows.map(({ otherLines }: any) => otherLines)).toEqual([[], [], [], [{ securityId: 'UNPICKED' }], []]);
  expect(await standings('RRR', 'member', '2023-01-01')).toEqual([]);
});
