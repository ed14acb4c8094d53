import { calculate } from '../../../src/services/calculation/calculate';
import { importFiles } from '../../../src/services/import/import-files';
import { createKey, listKeys } from '../../../src/services/keys/manage-keys';
import { copyIn, copyOut } from '../../../src/store/connection/copy';
import {
  connect,
  type Database,
  type DatabaseConfig,
  inSnapshot,
  type Transaction,
} from '../../../src/store/connection/database';
import { storeFault } from '../../../src/store/connection/faults';
import type { Store } from '../../../src/store/connection/open-store';
import { asWriter } from '../../../src/store/connection/writer';
import { runCli } from '../../support/cli';
import { writeFiles } from '../../support/files';
import { describeWithPooler, type Pooler, startPooler } from '../../support/pooler';
import { createTestStore, setAwkwardDefaults, withParameters } from '../../support/store';
import { until } from '../../support/until';
import { holdWriter } from '../../support/writer';

const MARKET = {
  'one.yaml': '{ code: ONE, name: One, currency: USD, universe: ALL, weighting: market-cap }',
  'securities.csv': 'security,currency\nA,USD\n',
  'universes.csv': 'universe,security,from\nALL,A,2024-02-01\n',
  'shares.csv': 'date,security,shares\n2024-02-01,A,100\n',
  'prices.csv': 'date,security,close\n2024-02-01,A,20\n',
};

describe('on a direct connection', () => sessions(false));
describeWithPooler('behind PgBouncer', () => sessions(true));

function sessions(pooled: boolean) {
  let store: Store;
  let pooler: Pooler | undefined;
  let url: string;
  const opened: Database[] = [];

  function open(parameters = '', config?: DatabaseConfig): Store {
    const database = connect(url + parameters, config);
    opened.push(database);
    return { ...database, url };
  }
  const options = (text: string) => `?options=${encodeURIComponent(text)}`;
  const settingsOf = async (database: Database, ...names: string[]) =>
    (await database.query<any>('SELECT current_setting(name) AS is FROM unnest($1::text[]) name', [names])).map(
      (row) => row.is,
    );

  beforeAll(async () => {
    store = await createTestStore();
    await setAwkwardDefaults(store);
    pooler = pooled ? await startPooler() : undefined;
    url = pooler?.urlOf(store) ?? withParameters(store.url, '');
  });
  afterEach(async () => {
    delete process.env.PGOPTIONS;
    await Promise.all(opened.splice(0).map((database) => database.close()));
  });
  afterAll(async () => {
    await pooler?.close();
    await store.close();
  });

  test("dates, times and floats are read rightly, whatever the server's defaults and the user's options", async () => {
    const database = open(options('-c DateStyle=German'));
    const select = `SELECT date '2024-02-01' AS day, timestamptz '2024-02-01 23:30Z' AS time, 1718960400123::float8 AS ms`;
    const expected = [{ day: '2024-02-01', time: new Date('2024-02-01T23:30Z'), ms: 1718960400123 }];
    expect(await database.query(select)).toEqual(expected);
    expect(await database.transaction((sql) => sql.query(select))).toEqual(expected);
    await createKey(database);
    expect((await listKeys(database))[0]!.createdAt.getUTCFullYear()).toBeGreaterThan(2023);
  });

  test("PGOPTIONS, the URL and the caller's settings are merged, in that order", async () => {
    process.env.PGOPTIONS = '-c work_mem=5MB -c lock_timeout=1s -c statement_timeout=1min';
    const parameters = options('--lock-timeout=2s -cstatement_timeout=2min -c search_path="My\\ own",Public');
    const database = open(`${parameters}&idle_in_transaction_session_timeout=9000`, {
      settings: { statement_timeout: '3000' },
    });
    const names = ['work_mem', 'lock_timeout', 'statement_timeout', 'idle_in_transaction_session_timeout'];
    expect(await settingsOf(database, ...names, 'search_path', 'jit')).toEqual([
      ...['5MB', '2s', '3s', '9s'],
      ...['"My own", public', 'off'],
    ]);
    delete process.env.PGOPTIONS;
    expect(await settingsOf(open(), 'statement_timeout', 'search_path')).toEqual([
      '0',
      expect.stringMatching(/^"\$user"/),
    ]);
  });

  test('a transaction can still be a snapshot, and a user can still ask to be read-only', async () => {
    const isolation = await inSnapshot(open(), (sql) => sql.query('SHOW transaction_isolation'));
    expect(isolation).toEqual([{ transaction_isolation: 'repeatable read' }]);
    const readOnly = open(options('-c default_transaction_read_only=on'));
    await expect(readOnly.query('DELETE FROM api_keys')).rejects.toThrow('in a read-only transaction');
  });

  test('a named statement runs on any connection', async () => {
    const ask = (database: Database) => database.query('SELECT 1 AS one', [], 'one');
    for (const database of [open(), open()]) expect(await ask(database)).toEqual([{ one: 1 }]);
  });

  test('a server is verified whenever it could have restarted unseen', async () => {
    const verify = jest.fn().mockResolvedValueOnce(undefined).mockRejectedValue(new Error('It has gone back.'));
    const database = open('', { verify });
    const ask = () =>
      database.query('SELECT 1').then(
        () => 'answered',
        (error) => error.message,
      );
    expect([await ask(), await ask()]).toEqual(['answered', pooled ? 'It has gone back.' : 'answered']);
  });

  test('a calculation that queued behind an import publishes it, under a repeatable-read default', async () => {
    const database = open();
    const queued = (count: number) =>
      until(async () => {
        const waiting = `SELECT FROM pg_stat_activity WHERE datname = current_database() AND wait_event = 'advisory'`;
        return (await store.query(waiting)).length === count;
      });
    const finish = await holdWriter(store);
    const imported = importFiles(database, [writeFiles(MARKET)]);
    await queued(1);
    const calculated = calculate(database, { indices: ['ONE'] });
    await queued(2);
    await Promise.all([finish(), imported, calculated]);
    expect(await store.query(`SELECT date FROM closes WHERE index_code = 'ONE'`)).toEqual([{ date: '2024-02-01' }]);
  });

  test('a lock time-out is explained', async () => {
    const finish = await holdWriter(store);
    const result = await runCli(['calculate'], { store: { url }, env: { PGOPTIONS: '-c lock_timeout=50' } });
    await finish();
    expect(result.status).toBe(1);
    expect(result.stderr.split('\n').at(-2)).toBe(
      'error: The database refused: canceling statement due to lock timeout. Another command or session holds the ' +
        "store. Nothing was changed. Run the command again, with PGOPTIONS='-c lock_timeout=0' to lift the limit.",
    );
  });

  test.each<[string, (transaction: Transaction) => Promise<unknown>]>([
    ['a statement', (transaction) => transaction.query('SELECT 1')],
    ['a COPY in', (transaction) => copyIn(transaction, 'live_head (stamp)', ['x\n'])],
    ['a COPY out', (transaction) => copyOut(transaction, 'SELECT 1')[Symbol.asyncIterator]().next()],
  ])('an idle time-out before %s is explained', async (_, next) => {
    const error = await asWriter(open(options('-c idle_in_transaction_session_timeout=50')), async (transaction) => {
      await new Promise((ended) => transaction.client.once('end', ended));
      await next(transaction);
    }).catch((fault) => fault);
    expect(storeFault(error)?.message).toMatch(/idle.in.transaction timeout.*-c idle_in_transaction_session_timeout=0/);
  });
}
