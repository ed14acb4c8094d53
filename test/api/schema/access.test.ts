import type { Access } from '../../../src/services/snapshot/access';
import type { Store } from '../../../src/store/connection/open-store';
import { queryData, runQuery } from '../../support/graphql';
import { everyField } from './every-field';
import { csv, FAMILY, publish, publishedStore } from './markets';

const ONLY_TOP: Access = { scope: 'read', indices: new Set(['TOP']), sourceData: true };
const SECRETS = [
  ...['MOTHER', 'Mother of all', 'ELSEWHERE', 'Somewhere else', 'FUTURE', 'BROAD', 'ABROAD'],
  ...['UNPICKED', 'PRICELESS', 'FOREIGN', 'US1111111119', 'A private note', 'private.csv'],
];

/** The path of every text that holds a secret. */
function leaksIn(value: unknown, path = ''): string[] {
  if (typeof value === 'string') return SECRETS.some((secret) => value.includes(secret)) ? [`${path}: ${value}`] : [];
  return Object.entries(value ?? {}).flatMap(([key, inner]) => leaksIn(inner, `${path}/${key}`));
}

let store: Store;
beforeAll(async () => {
  store = await publishedStore(FAMILY);
  const corrections = ['PPP,75', 'UNPICKED,6', 'FOREIGN,8'].map((price) => `2024-01-02,${price}`);
  const files = {
    'private.csv': csv('date,security,close', ...corrections),
    'universes.csv': csv('universe,security,from,to', 'BROAD,RRR,2024-01-02,2024-03-15'),
  };
  await publish(store, files, 'A private note');
});
afterAll(() => store.close());

test('a limited key finds no trace of the other indices in any field, even once the caches are warm', async () => {
  const everything = JSON.stringify(await runQuery(store, everyField()));
  expect(SECRETS.filter((secret) => !everything.includes(secret))).toEqual([]);
  for (const knownAt of [undefined, '1']) {
    const response = await runQuery(store, everyField(), { knownAt }, ONLY_TOP);
    const limited = JSON.stringify(response);
    expect(limited).toContain('Top two');
    expect(limited).not.toContain('INTERNAL_SERVER_ERROR');
    expect(leaksIn(response)).toEqual([]);
  }
  expect(JSON.stringify(await runQuery(store, everyField()))).toBe(everything);
});

test('it still reads its own index, securities, restatements and warnings', async () => {
  expect(
    await queryData(
      store,
      `{ indices { code parent { code } level(asOf: "2024-01-02") { price } }
         securities { totalCount nodes { securityId } } security(id: "PPP") { memberships { index { code } } }
         publication { indexCodes restatements { indexCode facts { totalCount nodes { subject } } } }
         dataWarnings(codes: [BAD_CHECK_DIGIT]) { totalCount nodes { securityId } } }`,
      {},
      ONLY_TOP,
    ),
  ).toEqual({
    indices: [{ code: 'TOP', parent: null, level: { price: '1000.00000000' } }],
    securities: { totalCount: 3, nodes: ['PPP', 'QQQ', 'RRR'].map((securityId) => ({ securityId })) },
    security: { memberships: [{ index: { code: 'TOP' } }] },
    publication: {
      indexCodes: ['TOP'],
      restatements: [{ indexCode: 'TOP', facts: { totalCount: 1, nodes: [{ subject: 'PPP' }] } }],
    },
    dataWarnings: { totalCount: 1, nodes: [{ securityId: 'PPP' }] },
  });
});

test.each([
  ['index(code: "NAME") { code }', 'MOTHER'],
  ['security(id: "NAME") { name }', 'FOREIGN'],
  ['security(id: "NAME") { name }', 'US1111111119'],
  ['securities(search: "NAME") { totalCount }', 'UNPICKED'],
  ['levelChanges(indices: ["NAME"]) { totalCount }', 'ELSEWHERE'],
  ['dataWarnings(subjects: ["NAME"]) { totalCount }', 'FOREIGN'],
])('%s answers for %s as for a name that does not exist', async (field, name) => {
  const ask = (asked: string, access?: Access) => runQuery(store, `{ ${field.replace('NAME', asked)} }`, {}, access);
  expect(await ask(name, ONLY_TOP)).toEqual(await ask('UNHEARD', ONLY_TOP));
  expect(await ask(name)).not.toEqual(await ask('UNHEARD'));
});

describe('a limited key with no source data', () => {
  const PLAIN: Access = { ...ONLY_TOP, sourceData: false };
  const inPpp = (field: string) => `{ security(id: "PPP") { ${field} } }`;
  const inTop = (field: string) => `{ index(code: "TOP") { ${field} } }`;

  test.each([
    inPpp('prices { totalCount }'),
    inPpp('dividends { totalCount }'),
    inPpp('actions { totalCount }'),
    inPpp('attributes { name }'),
    inTop('composition { metric(attribute: "free_float") { value } }'),
    inTop('composition { metrics { value } }'),
    inTop('attribution { groups(by: ENVIRONMENTAL_SECTOR) { key } }'),
  ])('is refused %s', async (text) => {
    expect((await runQuery(store, text, {}, PLAIN)).errors).toMatchObject([
      { message: expect.stringContaining('--source-data'), extensions: { code: 'FORBIDDEN' } },
    ]);
    expect(await queryData(store, text, {}, ONLY_TOP)).toEqual(await queryData(store, text));
  });

  test('reads in a standing only what `explain` tells it', async () => {
    const { security } = await queryData(store, inPpp('standings { decidedBy { code } reason { text } }'), {}, PLAIN);
    const { index } = await queryData(store, inTop('explain(security: "PPP") { reasons { text } }'), {}, PLAIN);
    expect(security.standings).toEqual([{ decidedBy: { code: 'TOP' }, reason: index.explain.reasons[0] }]);
  });
});

test("a parent's key does not see its children", async () => {
  const access: Access = { scope: 'read', indices: new Set(['MOTHER']) };
  expect(await queryData(store, '{ indices { children { code } } }', {}, access)).toEqual({
    indices: [{ children: [] }],
  });
});

test("another caller's cursor gives a limited key nothing more", async () => {
  const feed =
    'query ($after: String, $first: Int!) { levelChanges(first: $first, after: $after) { nodes { indexCode } pageInfo { endCursor } } }';
  const start = (await queryData(store, feed, { first: 1 })).levelChanges;
  expect(start.nodes).toEqual([{ indexCode: 'ELSEWHERE' }]);
  const rest = (await queryData(store, feed, { first: 1000, after: start.pageInfo.endCursor }, ONLY_TOP)).levelChanges;
  expect(new Set(rest.nodes.map(({ indexCode }: any) => indexCode))).toEqual(new Set(['TOP']));
});

test('a line can be looked up once a review has announced it', async () => {
  const announced = await publishedStore({
    ...FAMILY,
    'top.yaml': FAMILY['top.yaml']!.replace('reserve: 1', 'reserve: 0'),
    'prices.csv': FAMILY['prices.csv']!.replaceAll('2024-04-03', '2024-02-05'),
  });
  try {
    const { securities } = await queryData(announced, '{ securities { nodes { securityId } } }', {}, ONLY_TOP);
    expect(securities.nodes.map(({ securityId }: any) => securityId)).toEqual(['PPP', 'QQQ', 'RRR']);
  } finally {
    await announced.close();
  }
});
