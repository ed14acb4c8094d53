import { copyOut } from '../connection/copy';
import type { Sql, Transaction } from '../connection/database';
import { appliedMigrations } from '../schema/migrate';
import type { Frame } from './backup-file';
import { columnList, listTables } from './catalogue';

export interface History {
  readonly revisions: number;
  readonly publications: number;
}

export async function countHistory(sql: Sql): Promise<History> {
  const [counts] = await sql.query<History>(`
    SELECT (SELECT count(*) FROM revisions)::int AS revisions, (SELECT count(*) FROM publications)::int AS publications`);
  return counts as History;
}

/** Text that any server reads back the same, and no time limit, whatever this server's settings. */
export async function setUpForCopy(sql: Sql): Promise<void> {
  await sql.query(`
    SET LOCAL datestyle = ISO; SET LOCAL intervalstyle = postgres; SET LOCAL timezone = UTC;
    SET LOCAL extra_float_digits = 3; SET LOCAL statement_timeout = 0; SET LOCAL idle_in_transaction_session_timeout = 0`);
}

/** The whole store, from one snapshot. It must be the first use of its transaction. Writers carry on meanwhile. */
export async function* dumpStore(
  transaction: Transaction,
  onProgress?: (rows: number, total: number) => void,
): AsyncGenerator<Frame> {
  await transaction.query('SET TRANSACTION ISOLATION LEVEL REPEATABLE READ, READ ONLY');
  await setUpForCopy(transaction);
  // Before the snapshot is taken, so that a migration comes wholly before it or wholly after the dump.
  await transaction.query('LOCK TABLE migrations IN ACCESS SHARE MODE');
  const migrations = await appliedMigrations(transaction);
  yield { type: 'header', content: { createdAt: new Date().toISOString(), migrations } };

  const tables = await listTables(transaction);
  const total = tables.reduce((sum, table) => sum + table.estimatedRows, 0);
  let done = 0;
  for (const table of tables) {
    yield { type: 'table', content: { name: table.name, columns: table.columns } };
    for await (const content of copyOut(transaction, `SELECT ${columnList(table)} FROM ${table.sqlName}`)) {
      yield { type: 'rows', content };
      for (let end = content.indexOf(10); end >= 0; end = content.indexOf(10, end + 1)) done++;
      onProgress?.(done, Math.max(done, total));
    }
  }
}
