import { setTimeout as sleep } from 'node:timers/promises';
import { createClient } from 'graphql-ws';
import WebSocket from 'ws';
import type { Limits } from '../../../../src/api/limits/limits';
import { runOperation } from '../../../../src/api/run-operation';
import { createKey } from '../../../../src/services/keys/manage-keys';
import type { Access } from '../../../../src/services/snapshot/access';
import type { Store } from '../../../../src/store/connection/open-store';
import { startTestServer, type TestServer } from '../../../support/server';
import { createTestStore } from '../../../support/store';
import { publishMarket, publishPrice } from '../served-market';
import { until } from '../until';

/** It is heavy, and needs no table. */
const capping = (name = 'Capping') =>
  `query ${name} { previewCapping(method: SINGLE_10, items: [{ key: "A", marketCap: "1" }]) { satisfied } }`;
/** It is heavy, and reads `prices`, which `whileHeld` locks. */
const HELD = 'query Held { index(code: "TOP") { attribution { return } } }';
const LIGHT = '{ index(code: "TOP") { level { price } } }';

let store: Store;
let server: TestServer;
let [a, b] = ['', ''];

async function serve(limits: Partial<Limits> = {}) {
  server = await startTestServer(store, { cache: false, limits });
}

async function metric(name: string) {
  const text = await (await fetch(`${server.url}/metrics`)).text();
  return Number(new RegExp(`^groundrules_${name} (.*)`, 'm').exec(text)![1]);
}

const waiting = (count: number) => until(async () => (await metric('requests_waiting')) === count);

/** Runs `meanwhile` while what `start` sends is stuck on its thread. */
async function whileHeld<Sent>(start: () => Promise<Sent>, meanwhile: () => Promise<unknown>) {
  const { sent } = await store.transaction(async (transaction) => {
    await transaction.query('LOCK TABLE prices');
    const sent = start();
    const stuck = `SELECT FROM pg_stat_activity WHERE datname = current_database() AND wait_event_type = 'Lock'`;
    await until(async () => (await store.query(stuck)).length > 0);
    await meanwhile();
    return { sent };
  });
  return sent;
}

function socket(key: string) {
  const url = `${server.url.replace('http', 'ws')}/graphql`;
  const connectionParams = { authorization: `Bearer ${key}` };
  return createClient({ url, webSocketImpl: WebSocket, connectionParams, retryAttempts: 0 });
}

beforeAll(async () => {
  store = await createTestStore();
  await publishMarket(store);
  await publishPrice(store, '2024-12-30', 14);
});
beforeEach(async () => ([a, b] = [(await createKey(store)).token, (await createKey(store)).token]));
afterAll(() => store.close());

describe('with the usual limits', () => {
  beforeAll(() => serve());
  afterAll(() => server.close());

  const ANALYSIS = `query ($knownAt: ID) { server { fictional } indices(knownAt: $knownAt) {
    code id live { status price }
    attribution(from: "2024-03-01", to: "2024-12-30") { return contributions { security { name } } }
    composition { breakdown(by: COUNTRY) { weight } metric(attribute: "environmental_share") { value } }
    previewReview(asOf: "2024-05-01") { turnover } } }`;

  it.each<[string, Access, string | undefined]>([
    ['an admin key', { scope: 'admin' }, undefined],
    ['an earlier publication', { scope: 'read' }, '1'],
    ['a limited key', { scope: 'read', indices: new Set(['TOP']) }, undefined],
  ])('answers %s as `groundrules query` does, by HTTP and by socket', async (_, access, knownAt) => {
    const { token: key } = await createKey(store, { ...access, indices: access.indices && [...access.indices] });
    const variables = { knownAt };
    const expected = JSON.parse(JSON.stringify(await runOperation(store, { text: ANALYSIS, variables, access })));
    const charged = await metric('heavy_seconds_total');
    const { data, errors, text } = await server.ask(ANALYSIS, { key, variables });
    expect(await metric('heavy_seconds_total')).toBeGreaterThan(charged);
    expect({ data, errors }).toEqual(expected);
    expect(data.indices.at(-1).attribution.contributions.length).toBeGreaterThan(2);
    expect(text.includes('HIDDEN')).toBe(!access.indices);
    const client = socket(key);
    expect((await client.iterate({ query: ANALYSIS, variables }).next()).value).toEqual(expected);
    await client.dispose();
  });

  it('tags a heavy answer and gives its cost', async () => {
    const { headers, extensions } = await server.ask(capping());
    // Two fields, and 5 for the item.
    expect(extensions).toEqual({ cost: 7 });
    expect((await server.ask(capping(), { headers: { 'if-none-match': headers.get('etag')! } })).status).toBe(304);
  });

  it('keeps a light operation on the serving thread', async () => {
    const charged = await metric('heavy_seconds_total');
    expect((await server.ask(LIGHT)).errors).toBeUndefined();
    expect(await metric('heavy_seconds_total')).toBe(charged);
  });

  it('logs a fault on a thread, and tells the client nothing of it', async () => {
    await store.query('ALTER TABLE prices RENAME TO gone');
    const { errors } = await server.ask(HELD).finally(() => store.query('ALTER TABLE gone RENAME TO prices'));
    expect(errors).toMatchObject([
      { message: "Something went wrong. The server's log has the cause.", path: ['index', 'attribution'] },
    ]);
    expect(server.log).toContainEqual(expect.objectContaining({ cause: 'relation "prices" does not exist' }));
  });

  it("leaves a thread for other keys, however long one key's backlog", async () => {
    let backlog: Promise<unknown> | undefined;
    await whileHeld(
      () => server.ask(HELD, { key: a }),
      async () => {
        backlog = server.ask(capping(), { key: a });
        await waiting(1);
        expect((await server.ask(capping(), { key: b })).status).toBe(200);
        expect((await server.ask(LIGHT, { key: a })).status).toBe(200);
        expect(await metric('requests_waiting')).toBe(1);
      },
    );
    expect(await backlog).toMatchObject({ status: 200 });
  });

  it("runs a subscription's heavy selection at each new publication", async () => {
    const query = `subscription { newPublication { id restatements { index { code performance(returnType: PRICE) { return } } } } }`;
    const client = socket(a);
    const heard = client.iterate<any>({ query }).next();
    // Operations on a socket are taken in order.
    await client.iterate({ query: LIGHT }).next();
    await publishPrice(store, '2024-12-31', 15);
    const { id, restatements } = (await heard).value.data.newPublication;
    await client.dispose();
    // Every price began at 10.
    expect([id, Number(restatements[0].index.performance.return)]).toEqual(['3', 0.5]);
  });
});

describe('with one thread', () => {
  afterEach(() => server.close());

  it('lets keys take turns', async () => {
    await serve({ heavyThreads: 1 });
    const sent: Promise<unknown>[] = [];
    await whileHeld(
      () => server.ask(HELD, { key: a }),
      async () => {
        for (const [name, key] of Object.entries({ A2: a, A3: a, B1: b, B2: b })) {
          await waiting(sent.push(server.ask(capping(name), { key })));
        }
      },
    );
    await Promise.all(sent);
    expect(server.log.flatMap(({ operation }) => operation ?? [])).toEqual(['Held', 'B1', 'A2', 'B2', 'A3']);
  });

  it('ends a long wait with 503, and charges a key for the time that it held the thread', async () => {
    await serve({ heavyThreads: 1, maxWait: 1, heavySeconds: 1 });
    const held = await whileHeld(
      () => server.ask(HELD, { key: a }),
      async () => {
        const download = fetch(`${server.url}/downloads/TOP/levels.csv`);
        const { status, headers, errors } = await server.ask(capping(), { key: b });
        expect([status, headers.get('retry-after'), (await download).status]).toEqual([503, '5', 503]);
        expect(errors).toEqual([
          {
            message: 'The request waited 1 s for its turn. Send fewer heavy requests at once. Try again in 5 s.',
            extensions: { code: 'SERVER_BUSY', retryAfter: 5 },
          },
        ]);
        await sleep(500);
      },
    );
    expect(held.errors).toBeUndefined();
    // It has had 1.5 s at least. Half a second of debt takes half a minute to pay.
    const { status, headers, errors } = await server.ask(capping(), { key: a });
    expect([status, errors![0].extensions.code]).toEqual([429, 'RATE_LIMITED']);
    expect(Number(headers.get('retry-after'))).toBeGreaterThan(20);
    expect((await server.ask(LIGHT, { key: a })).status).toBe(200);
    expect((await server.ask(capping(), { key: b })).status).toBe(200);
  });

  it.each(['HTTP', 'a socket'])('stops the work of a client that leaves %s, running or waiting', async (way) => {
    await serve({ heavyThreads: 1 });
    const leaving = new AbortController();
    const client = socket(a);
    const request = { headers: { authorization: `Bearer ${a}` }, signal: leaving.signal };
    const send = (): Promise<unknown> =>
      (way === 'HTTP'
        ? fetch(`${server.url}/graphql?query=${encodeURIComponent(HELD)}`, request)
        : client.iterate({ query: HELD }).next()
      ).catch(() => undefined);
    await whileHeld(send, async () => {
      void send();
      await waiting(1);
      leaving.abort();
      await client.dispose();
      await waiting(0);
      // The table is still locked, so the thread can be free only because its work was stopped.
      expect((await server.ask(capping(), { key: b })).status).toBe(200);
    });
    expect(server.log.filter(({ level }) => level === 'error')).toEqual([]);
  });
});
