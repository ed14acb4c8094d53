import type { Sql } from '../connection/database';

/** A run that has been silent for so long is dead, and what was staged for it is cleared. */
const DEAD_SECONDS = 60;

export async function insertRun(sql: Sql, id: string, rebuilds: readonly string[]): Promise<void> {
  await sql.query(
    'INSERT INTO queue_runs VALUES ($1, $2, now()) ON CONFLICT (id) DO UPDATE SET rebuilds = $2, seen_at = now()',
    [id, rebuilds],
  );
}

export async function touchRun(sql: Sql, id: string): Promise<void> {
  await sql.query('UPDATE queue_runs SET seen_at = now() WHERE id = $1', [id]);
}

/** False if it has ended or died. In a transaction, what is staged for it then stays until that ends. */
export async function holdRun(sql: Sql, id: string): Promise<boolean> {
  const rows = await sql.query(
    'SELECT FROM queue_runs WHERE id = $1 AND seen_at > now() - make_interval(secs => $2) FOR KEY SHARE',
    [id, DEAD_SECONDS],
  );
  return rows.length > 0;
}

/** Clears the dead runs, and this one, with all that was staged for them. */
export async function clearRuns(sql: Sql, id?: string): Promise<void> {
  await sql.query(
    `DELETE FROM queue_runs WHERE id = $1 OR id IN (
       SELECT id FROM queue_runs WHERE seen_at < now() - make_interval(secs => $2) FOR UPDATE SKIP LOCKED)`,
    [id, DEAD_SECONDS],
  );
}

export interface Rebuilding {
  readonly id: string;
  readonly rebuilds: readonly string[];
  readonly seenAt: string;
}

/** The runs that are rebuilding an index, were heard from in the last seconds, and have a worker to do it. */
export function readRebuilding(sql: Sql, seconds: number): Promise<Rebuilding[]> {
  return sql.query(
    `SELECT id, rebuilds, seen_at::text AS "seenAt" FROM queue_runs
     WHERE rebuilds <> '{}' AND seen_at > now() - make_interval(secs => $1)
       AND EXISTS (SELECT FROM queue_workers WHERE 'batch' = ANY(kinds) AND alive_until > now())`,
    [seconds],
  );
}
