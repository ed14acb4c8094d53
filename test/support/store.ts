import { randomBytes } from 'node:crypto';
import { connect, type Database } from '../../src/store/connection/database';
import type { Store } from '../../src/store/connection/open-store';
import { migrate } from '../../src/store/schema/migrate';

const TEMPLATE_LOCK = 4_711_900;

function urlOf(database: string) {
  const url = new URL(process.env.GROUNDRULES_TEST_SERVER!);
  url.pathname = database;
  return url.href;
}

async function onServer(work: (server: Database) => Promise<unknown>) {
  const server = connect(process.env.GROUNDRULES_TEST_SERVER!, { max: 1, idleTimeoutMillis: 0 });
  try {
    await work(server);
  } finally {
    await server.close();
  }
}

/** A new database with nothing in it, not even the migrations. `options` follows CREATE DATABASE. */
export async function createTestDatabase(options = ''): Promise<Store> {
  const name = `${process.env.GROUNDRULES_TEST_RUN}_${randomBytes(4).toString('hex')}`;
  await onServer((server) => server.query(`CREATE DATABASE ${name} ${options}`));
  const url = urlOf(name);
  const database = connect(url);
  return {
    ...database,
    url,
    async close() {
      await database.close();
      await onServer((server) => server.query(`DROP DATABASE IF EXISTS ${name} WITH (FORCE)`));
    },
  };
}

/** A new, migrated store. `close()` drops it. */
export async function createTestStore(): Promise<Store> {
  const template = `${process.env.GROUNDRULES_TEST_RUN}_template`;
  await onServer(async (server) => {
    // The first test file to get here migrates the template; the rest wait and copy it.
    await server.query('SELECT pg_advisory_lock($1, hashtext($2))', [TEMPLATE_LOCK, template]);
    const found = await server.query('SELECT FROM pg_database WHERE datname = $1', [template]);
    if (found.length > 0) return;
    await server.query(`DROP DATABASE IF EXISTS ${template}_draft WITH (FORCE)`);
    await server.query(`CREATE DATABASE ${template}_draft`);
    await migrate(urlOf(`${template}_draft`));
    // A database in use cannot be copied, and TimescaleDB's scheduler connects to any that it can.
    await server.query(`ALTER DATABASE ${template}_draft ALLOW_CONNECTIONS false`);
    await server.query('SELECT pg_terminate_backend(pid, 30000) FROM pg_stat_activity WHERE datname = $1', [
      `${template}_draft`,
    ]);
    await server.query(`ALTER DATABASE ${template}_draft RENAME TO ${template}`);
  });
  // Copying the files is the quicker way only on the run's own server, which never waits for the disk.
  return createTestDatabase(`TEMPLATE ${template} ${process.env.TEST_DATABASE_URL ? '' : 'STRATEGY file_copy'}`);
}

/** Gives a database defaults that an administrator might choose, and that groundrules cannot work under. */
export async function setAwkwardDefaults(store: Store): Promise<void> {
  const defaults = [
    `datestyle = 'SQL, DMY'`,
    `timezone = 'Pacific/Auckland'`,
    'extra_float_digits = -5',
    'standard_conforming_strings = off',
    `default_transaction_isolation = 'repeatable read'`,
  ];
  const name = new URL(store.url).pathname.slice(1);
  await store.query(defaults.map((each) => `ALTER DATABASE ${name} SET ${each}`).join('; '));
}

/** The same address with other parameters, such as `sslmode=require`. */
export function withParameters(url: string, search: string): string {
  return Object.assign(new URL(url), { search }).href;
}
