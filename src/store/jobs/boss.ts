import PgBoss from 'pg-boss';
import type { Sql } from '../connection/database';

const INSTALL_LOCK = 4_711_018;
const SCHEMA = 'pgboss';
const OWN_TRANSACTION_AND_SCHEMA = /^\s*(BEGIN;|COMMIT;|SET LOCAL .*|CREATE SCHEMA .*)$/gm;
/** Workers ask for these all day, and most jobs in the table have ended. */
const UNFINISHED_INDEX = `CREATE INDEX ON queue_job (name) WHERE state <= 'active'`;

/** How long a finished job can still be read. */
const KEPT_DAYS = 30;

/**
 * pg-boss on our own connection, and so inside the caller's transaction if there is one. Its tables go in the store's
 * schema, as queue_job and so on, since the store's user may have no right to create another.
 */
export function bossOn(sql: Sql): PgBoss {
  return new PgBoss({
    schema: SCHEMA,
    archiveCompletedAfterSeconds: KEPT_DAYS * 86_400,
    deleteAfterSeconds: 1,
    db: { executeSql: async (text, values) => ({ rows: await sql.query(inStore(text), values) }) },
  });
}

function inStore(text: string): string {
  return text.replace(OWN_TRANSACTION_AND_SCHEMA, '').replaceAll(`${SCHEMA}.`, 'queue_');
}

/** Whether anything has ever used the queue. Reading the catalogue as a table sees what was committed just now. */
export async function isInstalled(sql: Sql): Promise<boolean> {
  const found = await sql.query(
    `SELECT FROM pg_class WHERE relname = 'queue_job'
       AND relnamespace = (SELECT relnamespace FROM pg_class WHERE oid = 'queue_workers'::regclass)`,
  );
  return found.length > 0;
}

/** Makes pg-boss's tables and these queues, where they are missing. `transaction` must be one. */
export async function install(transaction: Sql, queues: readonly string[]): Promise<void> {
  const lacking = async (): Promise<readonly string[] | undefined> => {
    if (!(await isInstalled(transaction))) return undefined;
    const made = await transaction.query<{ name: string }>('SELECT name FROM queue_queue');
    return queues.filter((queue) => !made.some(({ name }) => name === queue));
  };
  if ((await lacking())?.length === 0) return;
  await transaction.query('SELECT pg_advisory_xact_lock($1)', [INSTALL_LOCK]);
  const missing = await lacking();
  if (!missing) await transaction.query(inStore(PgBoss.getConstructionPlans(SCHEMA)) + UNFINISHED_INDEX);
  for (const queue of missing ?? queues) await bossOn(transaction).createQueue(queue);
}
