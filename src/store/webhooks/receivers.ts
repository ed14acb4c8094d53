import type { Sql } from '../connection/database';

export interface Receiver {
  readonly id: string;
  readonly url: string;
  /** Null for every index, including those defined later. */
  readonly indices: readonly string[] | null;
  readonly createdAt: Date;
}

export async function insertReceiver(sql: Sql, receiver: Omit<Receiver, 'createdAt'>, secret: string): Promise<void> {
  const { id, url, indices } = receiver;
  await sql.query('INSERT INTO webhooks (id, url, secret, indices) VALUES ($1, $2, $3, $4)', [
    id,
    url,
    secret,
    indices,
  ]);
}

/** Oldest first, and without their secrets. */
export function readReceivers(sql: Sql): Promise<Receiver[]> {
  return sql.query('SELECT id, url, indices, created_at AS "createdAt" FROM webhooks ORDER BY created_at');
}

export async function readAddress(sql: Sql, id: string): Promise<{ url: string; secret: string } | undefined> {
  return (await sql.query<{ url: string; secret: string }>('SELECT url, secret FROM webhooks WHERE id = $1', [id]))[0];
}

export async function deleteReceiver(sql: Sql, id: string): Promise<void> {
  await sql.query('DELETE FROM webhooks WHERE id = $1', [id]);
}
