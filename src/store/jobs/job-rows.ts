import type { Sql } from '../connection/database';
import { isInstalled } from './boss';

export const JOB_STATES = ['waiting', 'running', 'done', 'failed'] as const;

export interface JobRow<Data = unknown, Progress = unknown, Result = unknown> {
  readonly id: string;
  readonly data: Data;
  /** `failed` is final: the job has had all its attempts. */
  readonly state: (typeof JOB_STATES)[number];
  readonly attempts: number;
  readonly createdAt: Date;
  /** Of the last attempt. */
  readonly startedAt: Date | null;
  /** When a waiting job may next be tried. */
  readonly dueAt: Date;
  /** What a running job last reported. */
  readonly progress: Progress | null;
  readonly result: Result | null;
  /** Why the last attempt failed. */
  readonly error: string | null;
}

export interface JobCount {
  readonly queue: string;
  readonly state: JobRow['state'];
  readonly count: number;
  /** The longest that one has been due and not started. */
  readonly overdueSeconds: number;
}

const STATE = `CASE WHEN state < 'active' THEN 'waiting' WHEN state = 'active' THEN 'running'
                    WHEN state = 'completed' THEN 'done' ELSE 'failed' END`;

/** Newest first. */
export async function readJobRows<Row extends JobRow>(
  sql: Sql,
  queue: string,
  { ids, limit }: { ids?: readonly string[]; limit?: number },
): Promise<Row[]> {
  if (!(await isInstalled(sql))) return [];
  // pg-boss writes `value` when a lease lapses.
  return sql.query(
    `SELECT id, data, ${STATE} AS state, retry_count + (started_on IS NOT NULL)::int AS attempts,
            created_on AS "createdAt", started_on AS "startedAt", start_after AS "dueAt",
            output -> 'progress' AS progress, output -> 'result' AS result,
            CASE WHEN output ? 'value' THEN 'its worker stopped' ELSE output ->> 'error' END AS error
     FROM queue_job WHERE name = $1 AND ($2::uuid[] IS NULL OR id = ANY($2)) ORDER BY created_on DESC, id LIMIT $3`,
    [queue, ids, limit],
  );
}

export async function countJobRows(sql: Sql): Promise<JobCount[]> {
  if (!(await isInstalled(sql))) return [];
  return sql.query(
    `SELECT name AS queue, ${STATE} AS state, count(*)::int,
            greatest(0, extract(epoch FROM now() - min(start_after) FILTER (WHERE state < 'active')))::float8 AS "overdueSeconds"
     FROM queue_job GROUP BY 1, 2`,
  );
}

/** A worker that has one of them stops it when it next renews the lease. */
export async function dropUnfinishedJobs(sql: Sql, ids: readonly string[]): Promise<void> {
  await sql.query(`DELETE FROM queue_job WHERE id = ANY($1) AND state <= 'active'`, [ids]);
}
