import type { Database, Sql } from '../connection/database';
import { bossOn } from './boss';

const TURN_LOCK = 4_711_019;

/** One attempt at a job. It is this worker's for as long as the lease is renewed. */
export interface Lease {
  readonly queue: string;
  readonly id: string;
  readonly data: unknown;
  /** From 1. */
  readonly attempt: number;
}

export interface Backlog {
  readonly queue: string;
  readonly due: number;
  /** Jobs whose worker has stopped renewing them. */
  readonly lapsed: number;
}

export function readBacklog(sql: Sql): Promise<Backlog[]> {
  return sql.query(
    `SELECT name AS queue, count(*) FILTER (WHERE state < 'active')::int AS due,
            count(*) FILTER (WHERE state = 'active')::int AS lapsed
     FROM queue_job
     WHERE state <= 'active' AND now() > CASE state WHEN 'active' THEN started_on + expire_in ELSE start_after END
     GROUP BY name`,
  );
}

/** The oldest job that is due. With `inTurn`, none while any worker has another that has not stepped aside. */
export function takeJob(
  database: Database,
  queue: string,
  { seconds, inTurn }: { seconds: number; inTurn?: boolean },
): Promise<Lease | undefined> {
  return database.transaction(async (sql) => {
    if (inTurn) {
      await sql.query('SELECT pg_advisory_xact_lock($1, hashtext($2))', [TURN_LOCK, queue]);
      const running = await sql.query(
        `SELECT FROM queue_job WHERE name = $1 AND state = 'active' AND output #> '{progress,aside}' IS NULL`,
        [queue],
      );
      if (running.length > 0) return undefined;
    }
    const [job] = await bossOn(sql).fetch(queue, { includeMetadata: true });
    if (!job) return undefined;
    const lease = { queue, id: job.id, data: job.data, attempt: job.retryCount + 1 };
    await renewLease(sql, lease, seconds);
    return lease;
  });
}

/**
 * pg-boss gives a job a fixed time, which would have to fit the longest. Moving that time on keeps it short instead.
 * False if the job has been taken away.
 */
export async function renewLease(sql: Sql, lease: Lease, seconds: number, progress?: unknown): Promise<boolean> {
  const held = await sql.query(
    `UPDATE queue_job SET expire_in = now() - started_on + make_interval(secs => $4), output = coalesce($5, output)
     WHERE name = $1 AND id = $2 AND retry_count = $3 AND state = 'active' RETURNING id`,
    [lease.queue, lease.id, lease.attempt - 1, seconds, progress === undefined ? null : { progress }],
  );
  return held.length > 0;
}

/** An error sends the job round again, while it has attempts left. A lease that has been lost settles nothing. */
export function settleJob(
  database: Database,
  lease: Lease,
  outcome: { result: unknown } | { error: string },
): Promise<void> {
  return database.transaction(async (sql) => {
    if (!(await renewLease(sql, lease, 0))) return;
    await bossOn(sql)['error' in outcome ? 'fail' : 'complete'](lease.queue, lease.id, outcome);
  });
}

export async function announceWorker(sql: Sql, id: string, kinds: readonly string[], seconds: number): Promise<void> {
  await sql.query(
    `INSERT INTO queue_workers VALUES ($1, $2, now() + make_interval(secs => $3))
     ON CONFLICT (id) DO UPDATE SET alive_until = excluded.alive_until`,
    [id, kinds, seconds],
  );
}

/** Forgets this worker, and any that have been killed. */
export async function retireWorker(sql: Sql, id: string): Promise<void> {
  await sql.query('DELETE FROM queue_workers WHERE id = $1 OR alive_until < now()', [id]);
}

export async function countWorkers(sql: Sql, kind: string): Promise<number> {
  return (await sql.query('SELECT FROM queue_workers WHERE $1 = ANY(kinds) AND alive_until > now()', [kind])).length;
}
