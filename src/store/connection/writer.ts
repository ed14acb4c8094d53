import { userInfo } from 'node:os';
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
    await nameAuthor(transaction, localUser());
    return database.aroundWrite ? database.aroundWrite(transaction, work) : work(transaction);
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

/** Who the transaction's revision or publication is recorded as made by. */
export async function nameAuthor(transaction: Transaction, author: string): Promise<void> {
  await transaction.query(`SELECT set_config('groundrules.author', $1, true)`, [author]);
}

function localUser(): string {
  try {
    return `user ${userInfo().username}`;
  } catch {
    // A container can run under a number that has no name.
    return `user ${process.getuid?.()}`;
  }
}
