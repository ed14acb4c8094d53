import { createHash } from 'node:crypto';
import { auditServer } from 'graphql-http';
import type { Store } from '../../../src/store/connection/open-store';
import { answerOf, startTestServer, type TestServer } from '../../support/server';
import { createTestStore } from '../../support/store';
import { publishMarket, publishPrice } from './served-market';

const HISTORY = '{ index(code: "HIDDEN_ONE") { levels { nodes { date price } } } }';
const LATEST = '{ index(code: "HIDDEN_ONE") { level { price } } }';

let store: Store;
let server: TestServer;

beforeAll(async () => {
  store = await createTestStore();
  server = await startTestServer(store);
});

afterAll(async () => {
  await server.close();
  await store.close();
});

function get(parameters: Record<string, string>, headers = {}) {
  return fetch(`${server.url}/graphql?${new URLSearchParams(parameters)}`, { headers }).then(answerOf);
}

async function metric(name: string) {
  const text = await (await fetch(`${server.url}/metrics`)).text();
  return Number(
    text
      .split('\n')
      .find((line) => line.startsWith(`${name} `))!
      .slice(name.length),
  );
}

it('serves an empty store, and then its first publication', async () => {
  const query = '{ indices { code } server { fictional } }';
  expect((await server.ask(query)).data).toEqual({ indices: [], server: { fictional: false } });
  await publishMarket(store);
  expect((await server.ask(query)).data.indices).toHaveLength(3);
});

it('passes every MUST of the GraphQL over HTTP audit', async () => {
  const musts = (await auditServer({ url: `${server.url}/graphql` })).filter(({ name }) => name.startsWith('MUST'));
  expect(musts.length).toBeGreaterThan(10);
  expect(musts.filter(({ status }) => status !== 'ok').map(({ name }) => name)).toEqual([]);
});

it('answers 304 until there is a new publication, and that at once', async () => {
  const first = await get({ query: LATEST });
  const held = { 'if-none-match': first.headers.get('etag')! };
  expect(await get({ query: LATEST }, held)).toMatchObject({ status: 304, text: '' });
  expect((await get({ query: HISTORY }, held)).status).toBe(200);
  await publishPrice(store, '2024-12-31', 13);
  const second = await get({ query: LATEST }, held);
  expect([first, second].map(({ data }) => Number(data.index.level.price))).toEqual([1261, 1300]);
});

it('gives an answer with errors no tag', async () => {
  const { headers, errors } = await server.ask(
    '{ index(code: "TOP") { levels(from: "2024-02-02", to: "2024-01-01") { totalCount } } }',
  );
  expect(errors![0]).toMatchObject({ path: ['index', 'levels'], extensions: { code: 'BAD_USER_INPUT' } });
  expect([headers.get('etag'), headers.get('cache-control')]).toEqual([null, 'no-store']);
});

it('gives the same bytes at a knownAt, whatever is published later', async () => {
  const query = '{ index(code: "TOP", knownAt: 2) { levels { nodes { price } } } }';
  const before = await server.ask(query);
  await publishPrice(store, '2025-01-01', 13);
  expect((await server.ask(query)).text).toBe(before.text);
});

it.each(['br', 'gzip', 'identity'])('sends %s, and the same again from the cache', async (encoding) => {
  const headers = { 'accept-encoding': encoding };
  const hits = await metric('groundrules_cache_hits_total');
  const [first, second] = [await server.ask(HISTORY, { headers }), await server.ask(HISTORY, { headers })];
  expect(first.data.index.levels.nodes).toHaveLength(263);
  expect(second.text).toBe(first.text);
  expect(second.headers.get('content-encoding') ?? 'identity').toBe(encoding);
  expect(Number(second.headers.get('content-length')) < first.text.length / 3).toBe(encoding !== 'identity');
  expect(await metric('groundrules_cache_hits_total')).toBe(hits + 1);
});

it('can do without the cache, and can mark its data as fictional', async () => {
  const uncached = await startTestServer(store, { cache: false, fictional: true });
  for (let time = 0; time < 2; time++)
    expect((await uncached.ask('{ server { fictional } }')).data.server.fictional).toBe(true);
  await uncached.close();
  expect(uncached.log.filter((line) => line.route).map((line) => line.cached)).toEqual([undefined, undefined]);
});

it('takes persisted queries', async () => {
  const query = '{ index(code: "TOP") { name } }';
  const sha256Hash = createHash('sha256').update(query).digest('hex');
  const extensions = JSON.stringify({ persistedQuery: { version: 1, sha256Hash } });
  expect((await get({ extensions })).errors).toEqual([
    { message: 'PersistedQueryNotFound', extensions: { code: 'PERSISTED_QUERY_NOT_FOUND' } },
  ]);
  expect((await get({ extensions, query: LATEST })).status).toBe(400);
  await get({ extensions, query });
  expect((await get({ extensions })).data).toEqual({ index: { name: 'The TOP index' } });
});

it.each([
  ['{ indices { code }', undefined, 'GRAPHQL_PARSE_FAILED'],
  ['{ indices { cod } }', undefined, 'GRAPHQL_VALIDATION_FAILED'],
  ['{ index(code: "TOP") { level(asOf: "2024-02-30") { price } } }', undefined, 'BAD_USER_INPUT'],
  ['query ($d: Date) { index(code: "TOP") { level(asOf: $d) { price } } }', { d: '2024-02-30' }, 'BAD_USER_INPUT'],
  ['query ($c: ID!) { index(code: $c) { name } }', {}, 'BAD_USER_INPUT'],
  ['query ($c: ID!) { index(code: $c) { name } }', { c: {} }, 'BAD_USER_INPUT'],
  ['query A { __typename } query B { __typename }', undefined, 'OPERATION_RESOLUTION_FAILURE'],
])('answers %s with 400 and a code', async (query, variables, code) => {
  const { status, errors } = await server.ask(query, { variables });
  expect([status, errors![0].extensions]).toEqual([400, { code }]);
});

it.each([
  ['POST', 'application/json', '{"query":', 400],
  ['POST', 'application/json', 'null', 400],
  ['POST', 'application/json', '[{"query":"{__typename}"}]', 400],
  ['POST', 'text/plain', '{"query":"{__typename}"}', 415],
  ['PUT', 'application/json', '{"query":"{__typename}"}', 405],
])('refuses a %s of %s %s', async (method, type, body, status) => {
  const answer = await fetch(`${server.url}/graphql`, { method, headers: { 'content-type': type }, body }).then(
    answerOf,
  );
  expect([answer.status, answer.errors![0].extensions.code]).toEqual([status, 'BAD_REQUEST']);
});

it('counts requests and publications for Prometheus', async () => {
  const name = 'groundrules_http_requests_total{route="/graphql",status="200"}';
  const before = await metric(name);
  await server.ask(LATEST);
  expect(await metric(name)).toBe(before + 1);
  expect(await metric('groundrules_publication')).toBe(3);
  expect(await metric('process_resident_memory_bytes')).toBeGreaterThan(0);
});

it('never mixes two publications for those who read during calculations', async () => {
  // Publication n has every price at 10 + n on one day, which puts each index at 100 times that.
  const query = (reader: number, turn: number) => `# ${reader} ${turn}
    { publication { id } indices { level(asOf: "2024-02-01") { price } composition(asOf: "2024-02-01") { constituents { nodes { price } } } } }`;
  const seen = new Set<number>();
  let calculating = true;
  async function read(reader: number) {
    for (let turn = 0, last = false; !last && turn < 5000; turn++) {
      last = !calculating;
      const { data } = await server.ask(query(reader, turn));
      const publication = Number(data.publication.id);
      seen.add(publication);
      for (const { level, composition } of data.indices) {
        expect(Number(level.price)).toBeCloseTo((10 + publication) * 100, 6);
        for (const { price } of composition.constituents.nodes) expect(Number(price)).toBe(10 + publication);
      }
    }
  }
  async function write() {
    for (const publication of [5, 6, 7]) await publishPrice(store, '2024-02-01', 10 + publication);
  }
  await publishPrice(store, '2024-02-01', 14);
  await Promise.all([read(1), read(2), write().finally(() => (calculating = false))]);
  expect([...seen].sort()).toEqual([4, 5, 6, 7]);
});
