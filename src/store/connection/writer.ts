import type { Database, Transaction } from './database';

const WRITER_LOCK = 4_711_001;

/** Runs a change to the store as its one writer, whole or not at all. A second writer waits its turn. */
export function asWriter<Result>(
  database: Database,
  work: (transaction: Transaction) => Promise<Result>,
  onWait?: () => void,
): Promise<Result> {
  return database.transaction(async (transaction) => {
    await becomeWriter(transaction, onWait);
    return work(transaction);
  });
}

/** Takes the writer's lock until the transaction ends. */
export async function becomeWriter(transaction: Transaction, onWait?: () => void): Promise<void> {
  const [attempt] = await transaction.query<{ taken: boolean }>('SELECT pg_try_advisory_xact_lock($1) AS taken', [
    WRITER_LOCK,
  ]);
  if (attempt?.taken) return;
  onWait?.();
  await transaction.query('SELECT pg_advisory_xact_lock($1)', [WRITER_LOCK]);
}
