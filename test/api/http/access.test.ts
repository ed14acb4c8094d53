import { get } from 'node:http';
import { createKey, revokeKey } from '../../../src/services/keys/manage-keys';
import type { Store } from '../../../src/store/connection/open-store';
import { startTestServer, type TestServer } from '../../support/server';
import { createTestStore } from '../../support/store';
import { publishMarket } from './served-market';

const CODES = '{ indices { code } }';
const ALL = [{ code: 'HIDDEN_ALL' }, { code: 'HIDDEN_ONE' }, { code: 'TOP' }];

let store: Store;
let server: TestServer;

beforeAll(async () => publishMarket((store = await createTestStore())));
afterEach(() => server.close());
afterAll(() => store.close());

function statusWithHost(host: string, path = '/graphql?query={__typename}') {
  return new Promise((done, fail) => {
    get(server.url + path, { headers: { host } }, (response) => done(response.resume().statusCode)).on('error', fail);
  });
}

async function statusOf(path: string, key?: string) {
  return (await fetch(server.url + path, { headers: key ? { authorization: `Bearer ${key}` } : {} })).status;
}

describe('on loopback', () => {
  beforeEach(async () => (server = await startTestServer(store)));

  it('needs no key to read', async () => {
    expect((await server.ask(CODES)).data.indices).toEqual(ALL);
  });

  it('answers only to the names of loopback', async () => {
    for (const host of ['localhost', 'LOCALHOST:4000', '127.0.0.1:4000', '[::1]:4000']) {
      expect(await statusWithHost(host)).toBe(200);
    }
    for (const host of [
      'example.com',
      'localhost.example.com',
      '127.0.0.1.example.com:4000',
      'localhost:1@example.com',
    ]) {
      expect(await statusWithHost(host)).toBe(403);
    }
    expect(await statusWithHost('example.com', '/metrics')).toBe(403);
  });

  it.each(['gr_000000000000_' + '0'.repeat(48), 'nonsense', ' '])('refuses the wrong key "%s"', async (key) => {
    const { status, headers, errors, data } = await server.ask(CODES, { key });
    expect([status, headers.get('www-authenticate'), data]).toEqual([401, 'Bearer', undefined]);
    expect(errors![0].extensions.code).toBe('UNAUTHENTICATED');
  });

  it('refuses a key from the request after it is revoked, cached or not', async () => {
    const [{ id, token: key }, other] = [await createKey(store), await createKey(store)];
    const etag = (await server.ask(CODES, { key })).headers.get('etag')!;
    await revokeKey(store, id);
    expect((await server.ask(CODES, { key })).status).toBe(401);
    expect((await server.ask(CODES, { key, headers: { 'if-none-match': etag } })).status).toBe(401);
    expect((await server.ask(CODES, { key: other.token })).status).toBe(200);
  });

  it("keeps one scope's cached answers and tags from another", async () => {
    const { token: key } = await createKey(store, { indices: ['TOP'] });
    const etag = (await server.ask(CODES)).headers.get('etag')!;
    const limited = await server.ask(CODES, { key, headers: { 'if-none-match': etag } });
    expect(limited.data.indices).toEqual([{ code: 'TOP' }]);
    expect(limited.headers.get('etag')).not.toBe(etag);
    expect((await server.ask(CODES)).data.indices).toEqual(ALL);
  });

  it('logs a key by its id, and nothing that was asked', async () => {
    const { id, token } = await createKey(store);
    await server.ask('query Named($code: ID!) { index(code: $code) { name } }', {
      key: token,
      variables: { code: 'PRIVATE' },
    });
    await fetch(`${server.url}/${token}?key=${token}`);
    await server.close();
    expect(server.log).toContainEqual(expect.objectContaining({ key: id, operation: 'Named', status: 200 }));
    expect(JSON.stringify(server.log)).not.toMatch(new RegExp(`${token.slice(-48)}|PRIVATE|postgres:`));
  });
});

describe.each([
  ['on another address', { host: '0.0.0.0' }],
  ['on loopback with --require-keys', { requireKeys: true }],
])('%s', (_, options) => {
  it('demands a key for all but the probes and the pages', async () => {
    server = await startTestServer(store, options);
    const [whole, limited] = [await createKey(store), await createKey(store, { indices: ['TOP'] })];
    expect((await server.ask(CODES, { key: whole.token })).data.indices).toEqual(ALL);
    expect((await server.ask(CODES)).status).toBe(401);
    expect((await server.ask('{ __schema { types { name } } }')).status).toBe(401);
    for (const path of ['/healthz', '/readyz', '/assets/examples.json']) expect(await statusOf(path)).toBe(200);
    expect(await statusOf('/metrics')).toBe(401);
    expect(await statusOf('/metrics', limited.token)).toBe(403);
    expect(await statusOf('/metrics', whole.token)).toBe(200);
  });
});

it('lets anyone read a public server, under any name', async () => {
  server = await startTestServer(store, { host: '0.0.0.0', public: true });
  expect((await server.ask(CODES)).data.indices).toEqual(ALL);
  expect(await statusWithHost('indices.example.com')).toBe(200);
});

describe('origins', () => {
  const APP = 'https://app.example.com';
  const from = (origin: string) => server.ask(CODES, { headers: { origin } });

  it('allows only its own by default', async () => {
    server = await startTestServer(store);
    const foreign = await from(APP);
    expect([foreign.status, foreign.headers.get('access-control-allow-origin')]).toEqual([403, null]);
    expect(foreign.errors![0].extensions.code).toBe('FOREIGN_ORIGIN');
    expect((await from(server.url)).status).toBe(200);
  });

  it('allows those that are configured, with a preflight that needs no key', async () => {
    server = await startTestServer(store, { corsOrigins: [`${APP}/`], requireKeys: true });
    const headers = {
      origin: APP,
      'access-control-request-method': 'POST',
      'access-control-request-headers': 'authorization',
    };
    const preflight = await fetch(`${server.url}/graphql`, { method: 'OPTIONS', headers });
    expect(preflight.status).toBe(204);
    expect(preflight.headers.get('access-control-allow-headers')).toBe('authorization');
    const refused = await from(APP);
    expect([refused.status, refused.headers.get('access-control-allow-origin')]).toEqual([401, APP]);
    const answered = await server.ask(CODES, { key: (await createKey(store)).token, headers: { origin: APP } });
    expect(answered.headers.get('vary')).toBe('Origin, Authorization, Accept, Accept-Encoding');
    expect((await from('https://app.example.org')).status).toBe(403);
  });
});
