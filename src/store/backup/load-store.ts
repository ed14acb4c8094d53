import { escapeIdentifier } from 'pg';
import { UserError } from '../../core/errors';
import { copyIn } from '../connection/copy';
import type { Sql, Transaction } from '../connection/database';
import { applyMigrations } from '../schema/migrate';
import type { MigrationClass } from '../schema/migrations';
import type { Frame } from './backup-file';
import { type CatalogueTable, columnList, listTables, type Table } from './catalogue';
import { setUpForCopy } from './dump-store';

const SCRATCH_SCHEMA = 'groundrules_restore';

/** The migrations that a backup had been through, and those that have come since. */
export interface Level {
  readonly applied: readonly MigrationClass[];
  readonly pending: readonly MigrationClass[];
}

export async function assertEmpty(sql: Sql): Promise<void> {
  for (const { name, sqlName } of await listTables(sql)) {
    if ((await sql.query(`SELECT FROM ${sqlName} LIMIT 1`)).length === 0) continue;
    throw new UserError(
      'STORE_NOT_EMPTY',
      `The store is not empty: its table ${name} has rows. Nothing was restored. ` +
        'Point GROUNDRULES_HOME at a new folder, or DATABASE_URL at a new database.',
    );
  }
}

/** Fills an empty, migrated store. Returns the names of tables in the backup that no migration makes. */
export async function loadStore(
  transaction: Transaction,
  frames: AsyncIterator<Frame>,
  level: Level,
): Promise<string[]> {
  await setUpForCopy(transaction);
  const tables = await listTables(transaction);
  const names = tables.map(({ sqlName }) => sqlName).join(', ');
  await transaction.query(`LOCK TABLE ${names} IN EXCLUSIVE MODE`);
  await assertEmpty(transaction);
  const skipped =
    level.pending.length === 0 ? await loadTables(transaction, frames) : await loadOlder(transaction, frames, level);
  await advanceSequences(transaction, tables);
  await transaction.query(`ANALYZE ${names}`);
  return skipped;
}

async function loadTables(transaction: Transaction, frames: AsyncIterator<Frame>): Promise<string[]> {
  const unfilled = new Map((await listTables(transaction)).map((table) => [table.name, table]));
  const skipped: string[] = [];
  let next = await frames.next();
  async function* rows(): AsyncGenerator<Buffer> {
    for (next = await frames.next(); !next.done && next.value.type === 'rows'; next = await frames.next()) {
      yield next.value.content;
    }
  }
  while (!next.done) {
    const saved = next.value.type === 'table' ? next.value.content : undefined;
    const table = saved && unfilled.get(saved.name);
    if (table) {
      if (!sameColumns(saved, table)) throw mismatch(table);
      await copyIn(transaction, `${table.sqlName} (${columnList(saved)})`, rows());
      unfilled.delete(table.name);
    } else {
      if (saved) skipped.push(saved.name);
      next = await frames.next();
    }
  }
  for (const table of unfilled.values()) throw mismatch(table);
  return skipped;
}

/** Builds the store as it then was in a schema of its own, migrates that, and moves its rows across. */
async function loadOlder(transaction: Transaction, frames: AsyncIterator<Frame>, level: Level): Promise<string[]> {
  const tables = await listTables(transaction);
  await transaction.query(`
    CREATE SCHEMA ${SCRATCH_SCHEMA};
    SELECT set_config('search_path', '${SCRATCH_SCHEMA}, ' || current_setting('search_path'), true)`);
  await applyMigrations(transaction, level.applied);
  const skipped = await loadTables(transaction, frames);
  await advanceSequences(transaction, await listTables(transaction));
  await applyMigrations(transaction, level.pending);
  for (const table of tables) {
    await transaction.query(`
      INSERT INTO ${table.sqlName} (${columnList(table)}) OVERRIDING SYSTEM VALUE
      SELECT ${columnList(table)} FROM ${SCRATCH_SCHEMA}.${escapeIdentifier(table.name)}`);
  }
  await transaction.query(`DROP SCHEMA ${SCRATCH_SCHEMA} CASCADE`);
  return skipped;
}

async function advanceSequences(sql: Sql, tables: readonly CatalogueTable[]): Promise<void> {
  for (const { sqlName, columns } of tables) {
    const serials = await sql.query<{ name: string; sequence: string }>(
      `SELECT name, sequence FROM unnest($2::text[]) AS name, pg_get_serial_sequence($1, name) AS sequence
       WHERE sequence IS NOT NULL`,
      [sqlName, columns],
    );
    for (const { name, sequence } of serials) {
      await sql.query(`SELECT setval($1, max(${escapeIdentifier(name)})) FROM ${sqlName}`, [sequence]);
    }
  }
}

function sameColumns(one: Table, other: Table): boolean {
  return one.columns.length === other.columns.length && one.columns.every((column) => other.columns.includes(column));
}

function mismatch({ name }: Table): UserError {
  return new UserError(
    'BAD_BACKUP',
    `The backup lacks the table ${name} as this store has it, so one of them was altered by hand. Nothing was ` +
      'restored. Undo the alteration, or restore into a new store.',
  );
}
