import { connect } from '../../../src/store/connection/database';
import { openStore, type Store } from '../../../src/store/connection/open-store';
import { type Client, type ServerProcess, startServeProcess, startTestServer } from '../../support/server';
import { createTestStore } from '../../support/store';
import { startPrimaryAndReplica } from './own-postgres';
import { DAYS, publishMarket, publishPrice } from './served-market';
import { until } from './until';

let servers: Awaited<ReturnType<typeof startPrimaryAndReplica>>;
let store: Store;
let apis: ServerProcess[] = [];
let asked = 0;

async function metric(api: Client, name: string) {
  const text = await (await fetch(`${api.url}/metrics`)).text();
  return Number(new RegExp(`^groundrules_${name}\\S* (.+)$`, 'm').exec(text)![1]);
}

/** Each call asks for a range of its own, so that it must reach a database. */
async function lastLevel(api: Client) {
  const answer = await api.ask(
    `query ($from: Date) { index(code: "HIDDEN_ONE") { levels(from: $from) { nodes { price } } }
      levelChanges(first: 1) { totalCount } }`,
    { variables: { from: DAYS[asked++ % DAYS.length] } },
  );
  expect(answer.errors).toBeUndefined();
  return Number(answer.data.index.levels.nodes.at(-1).price);
}

async function expectFromReplica(publication: number, level: number) {
  for (const api of apis) {
    await until(async () => (await metric(api, 'replica_publication')) === publication);
    const before = await metric(api, 'replica_statements_total');
    expect(await lastLevel(api)).toBe(level);
    expect(await metric(api, 'replica_statements_total')).toBeGreaterThan(before);
  }
}

async function onReplica(statement: string) {
  const replica = connect(servers.replica.url);
  await replica.query(statement).finally(() => replica.close());
}

beforeAll(async () => {
  servers = await startPrimaryAndReplica();
  store = await openStore({ url: servers.primary.url });
  await publishMarket(store);
  const options = { store, env: { DATABASE_REPLICA_URLS: servers.replica.url } };
  apis = await Promise.all([startServeProcess(['--no-cache'], options), startServeProcess([], options)]);
});

afterAll(async () => {
  await Promise.all(apis.map((api) => api.stop()));
  await store?.close();
  servers?.remove();
});

describe('a primary, a streaming replica and two API processes', () => {
  it('reads from the replica', async () => {
    // The 262nd weekday's price is 12.61.
    await expectFromReplica(1, 1261);
  });

  it('serves a new publication at once from the primary while the replica lags', async () => {
    await onReplica('SELECT pg_wal_replay_pause()');
    await publishPrice(store, '2024-12-31', 13);
    for (const api of apis) {
      const before = await metric(api, 'replica_statements_total');
      expect(await lastLevel(api)).toBe(1300);
      expect(await metric(api, 'replica_publication')).toBe(1);
      expect(await metric(api, 'replica_statements_total')).toBe(before);
    }
    await onReplica('SELECT pg_wal_replay_resume()');
    await expectFromReplica(2, 1300);
  });

  it('carries on when the replica stops, and goes back to it when it returns', async () => {
    const underWay = apis.flatMap((api) => Array.from({ length: 10 }, () => lastLevel(api)));
    await Promise.race(underWay);
    servers.replica.kill();
    expect(new Set(await Promise.all([...underWay, ...apis.map(lastLevel)]))).toEqual(new Set([1300]));
    await publishPrice(store, '2024-12-31', 14);
    for (const api of apis) {
      expect(await lastLevel(api)).toBe(1400);
      expect((await fetch(`${api.url}/readyz`)).status).toBe(200);
      await api.printed(/replica out of use/);
    }
    servers.replica.start();
    await expectFromReplica(3, 1400);
  });

  it('never reads from a replica of another store', async () => {
    const other = await createTestStore();
    await publishMarket(other);
    const server = await startTestServer(other, { replicaUrls: [servers.replica.url] });
    try {
      expect(await lastLevel(server)).toBe(1261);
      expect(await metric(server, 'replica_statements_total')).toBe(0);
    } finally {
      await server.close();
      await other.close();
    }
  });

  it('outlives a restart of the primary', async () => {
    servers.replica.kill();
    servers.primary.kill();
    for (const api of apis) {
      const { status, headers, errors } = await api.ask('{ indices { code } }');
      expect([status, headers.get('retry-after')]).toEqual([503, '1']);
      expect(errors).toEqual([
        { message: 'The database cannot be reached. Try again shortly.', extensions: { code: 'STORE_UNAVAILABLE' } },
      ]);
      expect((await fetch(`${api.url}/healthz`)).status).toBe(200);
      expect((await fetch(`${api.url}/readyz`)).status).toBe(503);
    }
    servers.primary.start();
    for (const api of apis) expect(await lastLevel(api)).toBe(1400);
    await publishPrice(store, '2024-12-31', 15);
    for (const api of apis) expect(await lastLevel(api)).toBe(1500);
  });
});
