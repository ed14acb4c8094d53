import type { Sql, Transaction } from '../../store/connection/database';
import { bossOn, install } from '../../store/jobs/boss';
import { countJobRows, JOB_STATES, type JobRow, readJobRows } from '../../store/jobs/job-rows';
import { countWorkers } from '../../store/jobs/leases';
import { JOB_KINDS, KIND_NAMES, type KindName, kindOf, type QueueName } from './kinds';

export type { JobRow };

/** pg-boss drops a job that has waited this long. */
const PATIENCE_DAYS = 36_500;

/** The job exists once the transaction commits, and only then. Returns its id, which is a UUID. */
export async function enqueue(transaction: Transaction, queue: QueueName, data: object, id?: string): Promise<string> {
  const { retries, backoffSeconds = 0 } = JOB_KINDS[kindOf(queue)];
  await install(transaction, [queue]);
  const made = await bossOn(transaction).send(queue, data, {
    id,
    retryLimit: retries,
    retryDelay: backoffSeconds,
    retryBackoff: backoffSeconds > 0,
    retentionDays: PATIENCE_DAYS,
  });
  // Only an id that is already queued makes no job.
  return made ?? (id as string);
}

/** Some jobs by id, or the latest few, with their progress and results. Newest first. */
export const readJobs: <Row extends JobRow>(
  sql: Sql,
  queue: QueueName,
  which: { ids?: readonly string[]; limit?: number },
) => Promise<Row[]> = readJobRows;

/** How many workers take this kind. One that is killed counts until its lease ends. */
export const liveWorkers: (sql: Sql, kind: KindName) => Promise<number> = countWorkers;

export interface KindLoad {
  readonly kind: KindName;
  readonly workers: number;
  readonly jobs: readonly { readonly state: JobRow['state']; readonly count: number }[];
  /** The longest that a job has been due and not started. */
  readonly overdueSeconds: number;
}

export async function measureQueue(sql: Sql): Promise<KindLoad[]> {
  const counts = await countJobRows(sql);
  const loads: KindLoad[] = [];
  for (const kind of KIND_NAMES) {
    const own = counts.filter(({ queue }) => kindOf(queue) === kind);
    const jobs = JOB_STATES.map((state) => ({
      state,
      count: own.reduce((sum, each) => sum + (each.state === state ? each.count : 0), 0),
    }));
    const overdueSeconds = Math.max(0, ...own.map((each) => each.overdueSeconds));
    loads.push({ kind, workers: await liveWorkers(sql, kind), jobs, overdueSeconds });
  }
  return loads;
}
