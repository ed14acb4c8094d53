import { UserError } from '../../core/errors';
import type { Database, Sql, Transaction } from '../connection/database';
import { withFirstConnection } from '../connection/first-connection';
import { becomeWriter } from '../connection/writer';
import { type MigrationClass, MIGRATIONS } from './migrations';

const MIGRATION_LOCK = 4_711_002;

// Reading the catalogue also refreshes the session's view of it, which waiting for an advisory lock does not.
const MIGRATIONS_TABLE = `
  SELECT nspname AS schema, nspname = current_schema() AS "inTheWay"
  FROM pg_class c JOIN pg_namespace n ON n.oid = relnamespace WHERE c.oid = to_regclass('migrations')`;

/** Many programs have a table called `migrations`, of any shape. A store's holds the first migration of groundrules. */
export async function appliedMigrations(sql: Sql): Promise<string[]> {
  const [table] = await sql.query<{ schema: string; inTheWay: boolean }>(MIGRATIONS_TABLE);
  if (!table) return [];
  const rows = await sql.query<{ name: string }>(
    `SELECT to_jsonb(applied.*) ->> 'name' AS name FROM migrations applied ORDER BY to_jsonb(applied.*) -> 'id'`,
  );
  const names = rows.map(({ name }) => name);
  if (names.some((name) => name === MIGRATIONS[0]?.name)) return names;
  if (!table.inTheWay) return [];
  throw new UserError(
    'FOREIGN_DATABASE',
    `The table ${table.schema}.migrations belongs to another program. Give groundrules a database of its own, or ` +
      'create a schema for it and end DATABASE_URL with ?options=-csearch_path=SCHEMA,public. Nothing was changed.',
  );
}

/** What is still to run after `applied`. `subject` names the store or backup, should it be ahead of this release. */
export function migrationsAfter(
  applied: readonly string[],
  known: readonly MigrationClass[],
  subject: string,
): MigrationClass[] {
  const unknown = applied.find((name) => !known.some((migration) => migration.name === name));
  if (unknown !== undefined) {
    throw new UserError(
      'NEWER_STORE',
      `${subject} was written by a newer release of groundrules: this one does not know its migration ${unknown}. ` +
        'Upgrade groundrules. Nothing was changed.',
    );
  }
  return known.filter(({ name }) => !applied.includes(name));
}

/** Runs migrations inside a transaction. TypeORM is slow to load, so it is loaded only here. */
export async function applyMigrations(transaction: Transaction, migrations: readonly MigrationClass[]): Promise<void> {
  const { executeMigrations } = await import('./data-source.js');
  await executeMigrations(transaction, migrations);
}

/** Brings the store up to date, whole or not at all. With nothing to do it takes no lock and writes nothing. */
export function migrate(url: string, known: readonly MigrationClass[] = MIGRATIONS): Promise<void> {
  const pendingAfter = (applied: string[]): MigrationClass[] => migrationsAfter(applied, known, 'The store');
  return withFirstConnection(url, async (database: Database) => {
    if (pendingAfter(await appliedMigrations(database)).length === 0) return;
    await database.transaction(async (transaction) => {
      // Commands that start together queue here, not behind the long import that the first of them may go on to run.
      await transaction.query('SELECT pg_advisory_xact_lock($1)', [MIGRATION_LOCK]);
      const applied = await appliedMigrations(transaction);
      const pending = pendingAfter(applied);
      if (pending.length === 0) return;
      await becomeWriter(transaction);
      if (applied.length === 0) await offerTimescale(transaction);
      // A backup in progress has read this table, and must not see the others change shape.
      else await transaction.query('LOCK TABLE migrations');
      await applyMigrations(transaction, pending);
    });
  });
}

/**
 * Only a new store takes the extension, so none is ever half converted. Creating it on a server that has not preloaded
 * it would end the session; the loader's setting shows that it has, and any role may read that.
 */
async function offerTimescale(sql: Sql): Promise<void> {
  await sql.query(`
    DO $$ BEGIN
      IF EXISTS (SELECT FROM pg_settings WHERE name = 'timescaledb.disable_load' AND setting = 'off')
         AND EXISTS (SELECT FROM pg_available_extensions WHERE name = 'timescaledb' AND installed_version IS NULL) THEN
        CREATE EXTENSION timescaledb;
      END IF;
    EXCEPTION WHEN insufficient_privilege THEN NULL;
    END $$`);
}
