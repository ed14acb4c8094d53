import { join } from 'node:path';
import { createClient } from 'graphql-ws';
import { Client } from 'pg';
import WebSocket from 'ws';
import { connect } from '../../src/store/connection/database';
import { openStore, type Store } from '../../src/store/connection/open-store';
import { Listener } from '../../src/store/live/listener';
import { readStamp, writeStates } from '../../src/store/live/live-states';
import { LiveMarket } from '../api/live/live-market';
import { runCli } from '../support/cli';
import { contentsOf } from '../support/contents';
import { writeFiles } from '../support/files';
import { describeWithPooler, type Pooler, startPooler } from '../support/pooler';
import { startServeProcess } from '../support/server';
import { createTestDatabase, setAwkwardDefaults } from '../support/store';
import { until } from '../support/until';

const FILES = {
  'one.yaml': '{ code: ONE, name: One, currency: USD, universe: ALL, weighting: market-cap }',
  'securities.csv': 'security,currency\nA,USD\n',
  'universes.csv': 'universe,security,from\nALL,A,2024-02-01\n',
  'shares.csv': 'date,security,shares\n2024-02-01,A,100\n',
  'prices.csv': 'date,security,close\n2024-02-01,A,20\n2024-02-02,A,21\n2024-02-05,A,22\n',
};
const LEVELS = '{ index(code: "ONE") { levels { nodes { date price } } } }';
const NODES = [
  { date: '2024-02-01', price: '1000.00000000' },
  { date: '2024-02-02', price: '1050.00000000' },
  { date: '2024-02-05', price: '1100.00000000' },
];

describeWithPooler('behind PgBouncer in transaction mode, on a server with awkward defaults', () => {
  let pooler: Pooler;
  let store: Store;
  let copy: Store;

  async function run(on: Store, ...args: string[]) {
    const result = await runCli(args, { store: { url: pooler.urlOf(on) } });
    expect(result.status === 0 ? 'done' : [...args, result.stderr]).toBe('done');
    return result.stdout;
  }

  beforeAll(async () => {
    [pooler, store, copy] = await Promise.all([startPooler(), createTestDatabase(), createTestDatabase()]);
    await Promise.all([store, copy].map(setAwkwardDefaults));
  });
  afterAll(async () => {
    await pooler.close();
    await Promise.all([store.close(), copy.close()]);
  });

  test('every command works, and leaves nothing on the connections that it borrowed', async () => {
    const out = writeFiles();
    const [key] = await Promise.all([run(store, 'keys', 'create'), run(store, 'import', writeFiles(FILES))]);
    await run(store, 'keys', 'revoke', key.trim());
    await run(store, 'withdraw', writeFiles({ 'prices.csv': 'date,security,close\n2024-02-05,A,22\n' }));
    await run(store, 'revert', '2');
    await run(store, 'calculate');
    expect(await run(store, 'status')).toMatch(/ONE.*2024-02-05/);
    expect(await run(store, 'export', 'levels', 'ONE')).toMatch(/2024-02-02,.*1050\.0/);
    await run(store, 'tracker', 'ONE', '--date', '2024-02-02', '--out', out);
    await run(store, 'reconcile', out);
    await run(store, 'backup', join(out, 'store.backup'));
    await run(copy, 'restore', join(out, 'store.backup'));
    expect(await contentsOf(copy)).toEqual(await contentsOf(store));
    expect(JSON.parse(await run(copy, 'query', LEVELS)).data.index.levels.nodes).toEqual(NODES);

    const held = `SELECT FROM pg_locks JOIN pg_database d ON d.oid = database
                  WHERE locktype = 'advisory' AND datname = current_database()`;
    expect(await store.query(held)).toEqual([]);
    // A transaction's own modes keep this label, though each transaction begins with them afresh.
    const left = `SELECT name FROM pg_settings WHERE source = 'session' AND name NOT LIKE 'transaction%'
                  UNION SELECT name FROM pg_prepared_statements`;
    const neighbour = new Client(pooler.urlOf(store));
    await neighbour.connect();
    const { rows } = await neighbour.query(left).finally(() => neighbour.end());
    expect(rows).toEqual([]);
  });

  test('serve answers, and cuts off a statement at its time limit', async () => {
    const server = await startServeProcess(['--statement-timeout', '1'], { store: { url: pooler.urlOf(store) } });
    try {
      const blocked = await store.transaction(async (sql) => {
        await sql.query('LOCK TABLE levels');
        return server.ask(LEVELS);
      });
      expect(blocked.errors).toMatchObject([{ extensions: { code: 'TIMEOUT' } }]);
      expect((await server.ask(LEVELS)).data.index.levels.nodes).toEqual(NODES);
    } finally {
      await server.stop();
    }
  });

  test('a subscriber hears of ticks that another server took', async () => {
    const market = new LiveMarket();
    await market.open();
    await setAwkwardDefaults(market.store);
    const pooled = { url: pooler.urlOf(market.store) };
    const [taker, teller] = await Promise.all([market.serve({}, pooled), market.serve({}, pooled)]);
    const client = createClient({ url: `${teller.url.replace('http', 'ws')}/graphql`, webSocketImpl: WebSocket });
    try {
      const results = client.iterate<any>({ query: 'subscription { liveLevels(indices: ["WORLD"]) { price } }' });
      const hears = (price: string) =>
        until(async () => (await results.next()).value.data.liveLevels[0].price === price);
      await hears('1000.00000000');
      await market.tick({ A: 11 }, { server: taker });
      await hears('1025.00000000');
    } finally {
      await client.dispose();
      await Promise.all([taker.close(), teller.close()]);
      await market.close();
    }
  });

  test('the listener tells of a change without a notification', async () => {
    const database = connect(pooler.urlOf(store));
    let changes = 0;
    const listener = new Listener(
      pooler.urlOf(store),
      () => readStamp(database),
      () => changes++,
    );
    try {
      listener.keepListening();
      await until(() => changes === 1);
      await writeStates(store, { stamp: 'another', time: 0, states: [] });
      await until(() => changes > 1);
      expect(changes).toBe(2);
    } finally {
      await listener.stop();
      await database.close();
    }
  });

  test.each([
    [{ password: 'wrong' }, /refused the user "pooled": password authentication failed/],
    [{ pathname: 'absent' }, /has no database "absent"/],
    [{ search: 'options=-cwork_mem=plenty' }, /refused a setting: invalid value for parameter "work_mem"/],
    [{ search: 'options=stray' }, /refused a setting: unsupported startup parameter: options/],
  ])('the mistake %j is named', async (mistake, message) => {
    const url = Object.assign(new URL(pooler.urlOf(store)), mistake).href;
    await expect(openStore({ url })).rejects.toThrow(message);
  });
});
