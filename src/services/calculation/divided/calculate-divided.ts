import { randomUUID } from 'node:crypto';
import { isDeepStrictEqual } from 'node:util';
import { ENGINE_VERSION } from '../../../core/engine/engine';
import { UserError } from '../../../core/errors';
import type { IsoDate } from '../../../core/values/date';
import { clearRuns, holdRun, insertRun, touchRun } from '../../../store/calculation/runs';
import { readStagedPart } from '../../../store/calculation/staged-parts';
import { writePart } from '../../../store/calculation/write-results';
import type { Database, Transaction } from '../../../store/connection/database';
import { type Batch, splitBatches } from '../batches';
import {
  type CalculateListener,
  type CalculateOptions,
  type CalculationReport,
  leftToOthers,
  publishAsWriter,
} from '../calculate';
import type { Job } from '../plan';
import { HEARTBEAT_MS, isRebuild } from '../rebuilds';
import type { JobResult } from '../run-jobs';
import type { Work } from '../step-batches';
import type { BatchOrder, BatchOutcome, StagedBatch } from './stage-batch';

/** How batches reach those who run `stageBatch`. */
export interface Transport {
  /** How many batches can run at once. */
  ways(): Promise<number>;
  /** Their outcomes, in order. `progress` is told how many days have been stepped in all. */
  run(orders: readonly BatchOrder[], progress: (days: number) => void): Promise<BatchOutcome[]>;
}

export interface DividedListener extends CalculateListener {
  /** The revision is chosen, and other commands can write to the store without changing these results. */
  planned?(): void;
}

/** Rolls back a publication that lacks the results of these batches. */
class NotStaged extends Error {
  constructor(readonly work: Work) {
    super('Some batches have yet to be run');
  }
}

/**
 * As `calculate`, but the batches are run elsewhere, and the writer's lock is free meanwhile. It tries to publish, has
 * whatever is missing staged, and tries again. Each try plans afresh at the first one's revision, so a result is used
 * only if it still follows on from what is published.
 */
export async function calculateDivided(
  database: Database,
  transport: Transport,
  options: CalculateOptions,
  listener: DividedListener,
): Promise<CalculationReport> {
  const inHand = await leftToOthers(database, options);
  const run = new DividedRun(database, transport, listener);
  const heartbeat = setInterval(() => run.beat(), HEARTBEAT_MS);
  try {
    for (let revision: number | undefined; ;) {
      try {
        return await publishAsWriter(database, options, listener, {
          step: (...given) => run.write(...given),
          revision,
          inHand,
        });
      } catch (error) {
        if (!(error instanceof NotStaged)) throw error;
        revision = error.work.plan.revision;
        listener.planned?.();
        await run.stage(error.work, options);
      }
    }
  } finally {
    clearInterval(heartbeat);
    // What this fails to clear is cleared once the run counts as dead.
    await clearRuns(database, run.id).catch(() => undefined);
  }
}

interface Done {
  /** As it was planned when it was run. */
  readonly job: Job;
  readonly result: Omit<JobResult, 'job'>;
  readonly staged?: StagedBatch;
}

const codeOf = ({ family }: Job): string => family.definition.code;

class DividedRun {
  id = randomUUID();
  private readonly done = new Map<string, Done>();
  private beating: Promise<unknown> | undefined;

  constructor(
    private readonly database: Database,
    private readonly transport: Transport,
    private readonly listener: CalculateListener,
  ) {}

  beat(): void {
    this.beating ??= touchRun(this.database, this.id)
      .catch(() => undefined)
      .then(() => (this.beating = undefined));
  }

  /** Moves the staged results into the publication, or throws if any is missing. */
  async write(transaction: Transaction, work: Work): Promise<JobResult[]> {
    const { publication, plan, batches } = work;
    // It was taken for dead, as after a long outage, so its parts may be gone.
    if (!(await holdRun(transaction, this.id))) {
      this.done.clear();
      this.id = randomUUID();
    }
    const missing = batches
      .map((batch) => ({ ...batch, jobs: batch.jobs.filter((job) => !this.isDone(job)) }))
      .filter(({ jobs }) => jobs.length > 0);
    if (missing.length > 0) throw new NotStaged({ ...work, batches: missing });

    const wanted = new Map(
      batches.flatMap(({ jobs }) => jobs).map((job) => [codeOf(job), { ...(this.done.get(codeOf(job)) as Done), job }]),
    );
    for (const staged of new Set([...wanted.values()].flatMap((each) => each.staged ?? []))) {
      const all = staged.results.map(({ version }) => version.code);
      const omitted = new Set(all.filter((code) => wanted.get(code)?.staged !== staged));
      const codes = all.filter((code) => !omitted.has(code) && plan.versions.has(code));
      for (let position = 0; position < staged.parts; position++) {
        const part = await readStagedPart(transaction, staged.stage, position, publication, omitted);
        await writePart(transaction, { publication, revision: plan.revision, codes }, part);
      }
    }
    return [...wanted.values()].map(({ job, result }) => ({ ...result, job }));
  }

  /** Has batches run. One that breaks down is halved until the index at fault is alone. */
  async stage(work: Work, { dryRun }: CalculateOptions): Promise<void> {
    const rebuilds = dryRun ? [] : work.batches.flatMap(({ jobs }) => jobs.filter(isRebuild));
    await clearRuns(this.database);
    await insertRun(
      this.database,
      this.id,
      rebuilds.map(({ family }) => family.hash),
    );
    let batches = splitBatches(work.batches, await this.transport.ways(), work.plan);
    while (batches.length > 0) {
      const total = batches.reduce((sum, { days }) => sum + days, 0);
      const outcomes = await this.transport.run(
        batches.map((batch) => orderOf(this.id, work, batch)),
        (days) => this.listener.progress?.(Math.min(days, total), total),
      );
      batches = batches.flatMap((batch, at) => this.record(work, batch, outcomes[at] as BatchOutcome));
    }
  }

  /** Returns the batches to run in its place, if any. */
  private record({ plan }: Work, batch: Batch, outcome: BatchOutcome): Batch[] {
    const { jobs } = batch;
    if ('refusal' in outcome) throw new UserError(outcome.refusal.code, outcome.refusal.message);
    if ('abandoned' in outcome) return [];
    if ('fault' in outcome && jobs.length > 1) {
      const half = Math.ceil(jobs.length / 2);
      return [jobs.slice(0, half), jobs.slice(half)].map((some) => ({ ...batch, jobs: some }));
    }
    for (const [at, job] of jobs.entries()) {
      const done =
        'fault' in outcome
          ? { result: brokenDown(job, plan.revision, outcome.fault) }
          : { result: outcome.staged.results[at] as Done['result'], staged: outcome.staged };
      this.done.set(codeOf(job), { job, ...done });
    }
    return [];
  }

  private isDone(job: Job): boolean {
    const termsOf = ({ version, standsTo, target }: Job): unknown => [version, standsTo, target];
    const done = this.done.get(codeOf(job));
    return done !== undefined && isDeepStrictEqual(termsOf(done.job), termsOf(job));
  }
}

function orderOf(run: string, { publication, plan, checkpointsSince }: Work, batch: Batch): BatchOrder {
  const { revision, inventory } = plan;
  return {
    ...batch,
    jobs: batch.jobs.map(({ family, ...job }) => ({ ...job, code: family.definition.code, hash: family.hash })),
    run,
    publication,
    revision,
    checkpointsSince,
    engineVersion: ENGINE_VERSION,
    firstDate: inventory.firstDate as IsoDate,
    calendars: inventory.calendars,
  };
}

function brokenDown(job: Job, revision: number, fault: string): Done['result'] {
  const identity = { code: codeOf(job), revision, definitionHash: job.family.hash, engineVersion: ENGINE_VERSION };
  const version = {
    ...identity,
    firstDate: null,
    lastDate: null,
    nextDate: null,
    calculatedTo: job.target,
    warnings: [],
  };
  const failure = `No worker could calculate it (${fault}). See the workers' logs, or calculate it without --queue.`;
  return { version, resumedFrom: undefined, constituentDays: 0, failure, doubt: undefined };
}
