import type { QueryRunner } from 'typeorm';
import type { Store } from '../../../src/store/connection/open-store';
import { appliedMigrations, migrate } from '../../../src/store/schema/migrate';
import { MIGRATIONS } from '../../../src/store/schema/migrations';
import { contentsOf } from '../../support/contents';
import { createTestDatabase, createTestStore, withParameters } from '../../support/store';
import { until } from '../../support/until';
import { holdWriter } from '../../support/writer';

const NAMES = MIGRATIONS.map(({ name }) => name);

class Later4102444800000 {
  up = (runner: QueryRunner) => runner.query('CREATE TABLE later (id integer)');
  down = async () => {};
}

class Broken4102444800001 {
  up = (runner: QueryRunner) => runner.query('SELECT 1 / 0');
  down = async () => {};
}

let store: Store;
afterEach(() => store.close());

async function hypertables() {
  const installed = await store.query(`SELECT FROM pg_extension WHERE extname = 'timescaledb'`);
  if (installed.length === 0) return [];
  const rows = await store.query<{ name: string }>(
    `SELECT hypertable_name AS name FROM timescaledb_information.dimensions WHERE time_interval = '365 days'`,
  );
  return rows.map(({ name }) => name);
}

test('commands that start together migrate once', async () => {
  store = await createTestDatabase();
  await Promise.all([1, 2, 3, 4, 5].map(() => migrate(store.url)));
  expect(await appliedMigrations(store)).toEqual(NAMES);
});

// TEST_TIMESCALE says that the server has the extension, so that this fails, and does not skip, where it has not.
(process.env.TEST_TIMESCALE ? test : test.skip)(
  'prices, rates and levels are hypertables in yearly chunks',
  async () => {
    store = await createTestDatabase();
    await migrate(store.url);
    expect(await hypertables()).toEqual(expect.arrayContaining(['fx', 'levels', 'prices']));
  },
);

test('a user who may not create the extension gets a plain store, which later migrations leave plain', async () => {
  store = await createTestDatabase('TEMPLATE template0');
  const url = new URL(store.url);
  const role = url.pathname.slice(1);
  await store.query(`CREATE ROLE ${role} LOGIN PASSWORD 'secret'; GRANT ALL ON SCHEMA public TO ${role}`);
  try {
    await migrate(Object.assign(url, { username: role, password: 'secret' }).href);
    await migrate(store.url, [...MIGRATIONS, Later4102444800000]);
    expect(await appliedMigrations(store)).toEqual([...NAMES, 'Later4102444800000']);
    expect(await store.query('SELECT extname FROM pg_extension')).toEqual([{ extname: 'plpgsql' }]);
  } finally {
    await store.query(`DROP OWNED BY ${role}; DROP ROLE ${role}`);
  }
});

test('a failed migration leaves nothing, even of those before it', async () => {
  store = await createTestDatabase();
  await expect(migrate(store.url, [...MIGRATIONS, Broken4102444800001])).rejects.toThrow('division by zero');
  expect(await contentsOf(store)).toEqual({});
});

test('a store from a newer release is refused', async () => {
  store = await createTestStore();
  await migrate(store.url, [...MIGRATIONS, Later4102444800000]);
  await expect(migrate(store.url)).rejects.toThrow(
    'The store was written by a newer release of groundrules: this one does not know its migration ' +
      'Later4102444800000. Upgrade groundrules. Nothing was changed.',
  );
});

test('a running writer holds up an upgrade, but not a command with nothing to migrate', async () => {
  store = await createTestStore();
  const finish = await holdWriter(store);
  const upgrade = migrate(store.url, [...MIGRATIONS, Later4102444800000]);
  const waiting = `SELECT FROM pg_stat_activity WHERE datname = current_database() AND wait_event = 'advisory'`;
  await until(async () => (await store.query(waiting)).length);
  await migrate(store.url);
  expect(await appliedMigrations(store)).toEqual(NAMES);
  await finish();
  await upgrade;
  expect(await appliedMigrations(store)).toEqual([...NAMES, 'Later4102444800000']);
});

test.each([
  ['of the same shape', `(id serial, "timestamp" bigint, name text)`, `(1, 1600000000000, 'AddUsers1600000000000')`],
  ['of another shape', '(migration text, applied integer)', `('create_users', 1)`],
  ['that is empty', '(id serial, "timestamp" bigint, name text)', undefined],
])("another program's migrations table %s is named, and a schema of its own is a remedy", async (_, columns, row) => {
  store = await createTestDatabase();
  await store.query(`CREATE TABLE migrations ${columns}; ${row ? `INSERT INTO migrations VALUES ${row}` : ''}`);
  const theirs = await contentsOf(store);
  await expect(migrate(store.url)).rejects.toThrow(
    'The table public.migrations belongs to another program. Give groundrules a database of its own, or create a ' +
      'schema for it and end DATABASE_URL with ?options=-csearch_path=SCHEMA,public. Nothing was changed.',
  );
  await store.query('CREATE SCHEMA indices');
  await migrate(withParameters(store.url, 'options=-csearch_path=indices,public'));
  expect(await store.query('SELECT name FROM indices.migrations ORDER BY id')).toEqual(NAMES.map((name) => ({ name })));
  expect(await contentsOf(store)).toEqual(theirs);
});
