import type { Sql, Transaction } from '../connection/database';
import { nameAuthor } from '../connection/writer';

export interface RequestRow {
  readonly id: string;
  readonly command: string;
  readonly fingerprint: string;
  readonly madeBy: string;
  /** What it made, if anything. */
  readonly revision: number | null;
  readonly publication: number | null;
}

/** False if there is one with this id already. A twin that is being stored meanwhile is waited for. */
export async function insertRequest(
  sql: Sql,
  { id, fingerprint, madeBy }: Pick<RequestRow, 'id' | 'fingerprint' | 'madeBy'>,
  request: object,
): Promise<boolean> {
  const made = await sql.query(
    `INSERT INTO queue_requests (id, request, fingerprint, made_by) VALUES ($1, $2, $3, $4)
     ON CONFLICT DO NOTHING RETURNING id`,
    [id, JSON.stringify(request), fingerprint, madeBy],
  );
  return made.length > 0;
}

export function readRequests(sql: Sql, ids: readonly string[]): Promise<RequestRow[]> {
  return sql.query(
    `SELECT id, request ->> 'command' AS command, fingerprint, made_by AS "madeBy",
            outcome -> 'revision' AS revision, outcome -> 'publication' AS publication
     FROM queue_requests WHERE id = ANY($1)`,
    [ids],
  );
}

export async function readRequest<Request>(sql: Sql, id: string): Promise<Request> {
  const [row] = await sql.query<{ request: Request }>('SELECT request FROM queue_requests WHERE id = $1', [id]);
  if (!row) throw new Error('its request is no longer stored');
  return row.request;
}

export async function writeUpload(sql: Sql, id: string, chunks: AsyncIterable<Buffer>): Promise<void> {
  let position = 0;
  for await (const bytes of chunks) {
    await sql.query('INSERT INTO queue_uploads VALUES ($1, $2, $3)', [id, position++, bytes]);
  }
}

export async function* readUpload(sql: Sql, id: string): AsyncGenerator<Buffer, void> {
  for (let position = 0; ; position++) {
    const [row] = await sql.query<{ bytes: Buffer }>(
      'SELECT bytes FROM queue_uploads WHERE request = $1 AND position = $2',
      [id, position],
    );
    if (!row) return;
    yield row.bytes;
  }
}

/** A request's files are kept until its job ends, and the rest for as long as the job is. */
export async function pruneRequests(sql: Sql): Promise<void> {
  await sql.query(
    `DELETE FROM queue_uploads USING queue_job job WHERE job.name = 'command' AND job.id = request AND state > 'active'`,
  );
  await sql.query(
    `DELETE FROM queue_requests request WHERE NOT EXISTS (SELECT FROM queue_job WHERE id = request.id AND name = 'command')`,
  );
}

/**
 * Makes a request's change, as the store's writer, unless an earlier attempt has: then it returns what that one
 * returned. The change and the record of it commit together.
 */
export async function writeOnce<Result>(
  id: string,
  transaction: Transaction,
  work: (transaction: Transaction) => Promise<Result>,
): Promise<Result> {
  const [request] = await transaction.query<{ outcome: Result | null; madeBy: string }>(
    'SELECT outcome, made_by AS "madeBy" FROM queue_requests WHERE id = $1',
    [id],
  );
  if (!request) throw new Error('The request is no longer stored');
  if (request.outcome) return request.outcome;
  await nameAuthor(transaction, request.madeBy);
  // If this machine vanishes, the database must notice, or the next attempt would wait hours for the writer's lock.
  await transaction.query(
    'SET LOCAL tcp_keepalives_idle = 15; SET LOCAL tcp_keepalives_interval = 5; SET LOCAL tcp_keepalives_count = 4',
  );
  const outcome = await work(transaction);
  await transaction.query('UPDATE queue_requests SET outcome = $2 WHERE id = $1', [id, JSON.stringify(outcome)]);
  return outcome;
}
