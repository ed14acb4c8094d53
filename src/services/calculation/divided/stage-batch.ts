import { randomUUID } from 'node:crypto';
import { ENGINE_VERSION } from '../../../core/engine/engine';
import { messageOf, UserError } from '../../../core/errors';
import type { IsoDate } from '../../../core/values/date';
import { readRelations } from '../../../store/calculation/relations';
import { holdRun } from '../../../store/calculation/runs';
import { type Stage, stagePart } from '../../../store/calculation/staged-parts';
import type { Database } from '../../../store/connection/database';
import { isTimeout, isUnreachable, storeFault } from '../../../store/connection/faults';
import type { Batch } from '../batches';
import { readCalendars, readFamilies } from '../engine/read-families';
import type { Job } from '../plan';
import { type JobResult, runJobs } from '../run-jobs';

/** A batch as JSON, with all that is needed to run it anywhere. */
export interface BatchOrder extends Omit<Batch, 'jobs'> {
  readonly run: string;
  readonly publication: number;
  readonly revision: number;
  readonly checkpointsSince: number;
  readonly engineVersion: number;
  readonly firstDate: IsoDate;
  readonly calendars: readonly string[];
  readonly jobs: readonly (Omit<Job, 'family'> & { readonly code: string; readonly hash: string })[];
}

export interface StagedBatch {
  readonly stage: Stage;
  readonly parts: number;
  /** In the order of its jobs. */
  readonly results: readonly Omit<JobResult, 'job'>[];
}

export type BatchOutcome =
  | { readonly staged: StagedBatch }
  /** What would stop the whole calculation in one process too. */
  | { readonly refusal: { readonly code: string; readonly message: string } }
  /** It broke down, and which index is the cause is not known. */
  | { readonly fault: string }
  /** Its run has ended or died. */
  | { readonly abandoned: true };

class Abandoned extends Error {}

/**
 * The unit of divided work: runs a batch at its revision, and stages the results and checkpoints. It takes no lock and
 * changes nothing that is read, so it is safe to run twice. It throws only for a fault of the store, which may pass.
 */
export async function stageBatch(database: Database, order: BatchOrder, onDay: () => void): Promise<BatchOutcome> {
  const { run, publication, revision, checkpointsSince, firstDate } = order;
  const stage = { run, id: randomUUID(), publication };
  let parts = 0;
  try {
    if (!(await holdRun(database, run))) throw new Abandoned();
    const batch = { ...order, jobs: await jobsOf(database, order) };
    const relations = await readRelations(database, revision);
    const calendars = await readCalendars(database, revision, order.calendars);
    const results = await runJobs(
      { sql: database, revision, checkpointsSince, relations, firstDate },
      calendars,
      batch,
      {
        publication,
        take: (part) =>
          database.transaction(async (sql) => {
            if (!(await holdRun(sql, run))) throw new Abandoned();
            await stagePart(sql, stage, parts++, part);
          }),
        onDay,
      },
    );
    return { staged: { stage, parts, results: results.map((result) => ({ ...result, job: undefined })) } };
  } catch (error) {
    if (error instanceof Abandoned) return { abandoned: true };
    if (error instanceof UserError) return { refusal: { code: error.code, message: error.message } };
    if (isUnreachable(error) || isTimeout(error)) throw error;
    const refused = storeFault(error);
    return refused ? { refusal: { code: refused.code, message: refused.message } } : { fault: messageOf(error) };
  }
}

async function jobsOf(database: Database, { jobs, revision, engineVersion }: BatchOrder): Promise<Job[]> {
  const families = await readFamilies(database, revision);
  return jobs.map(({ code, hash, ...job }) => {
    const family = families.get(code);
    if (family?.hash === hash && engineVersion === ENGINE_VERSION) return { ...job, family };
    throw new UserError(
      'WORKER_MISMATCH',
      `A worker has other rules for ${code} than this command has. Nothing was published. ` +
        'Run the same release of groundrules on every worker and server.',
    );
  });
}
