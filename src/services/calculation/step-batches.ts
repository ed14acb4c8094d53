import type { IsoDate } from '../../core/values/date';
import { extendCheckpoints, lastCheckpointRevision, pruneCheckpoints } from '../../store/calculation/checkpoints';
import { readRelations } from '../../store/calculation/relations';
import { writePart } from '../../store/calculation/write-results';
import type { Database, Transaction } from '../../store/connection/database';
import { type Batch, batchesOf } from './batches';
import { indexOwner, marketOwner, ownersOf } from './engine/family';
import { readCalendars } from './engine/read-families';
import { Impact } from './impact';
import type { Plan } from './plan';
import { type JobResult, runJobs } from './run-jobs';

/** What the engine has to do for a publication. */
export interface Work {
  readonly publication: number;
  readonly plan: Plan;
  readonly batches: readonly Batch[];
  /** Outside the publication's transaction, the checkpoints to resume from are still marked with this revision. */
  readonly checkpointsSince: number;
}

/** Writes the batches' results and checkpoints into the publication, and returns how each job ended, in order. */
export type Stepper = (transaction: Transaction, work: Work) => Promise<JobResult[]>;

/** Has the jobs that step the engine done, and keeps the checkpoints right. */
export async function stepBatches(
  transaction: Transaction,
  publication: number,
  plan: Plan,
  step: Stepper,
): Promise<JobResult[]> {
  const { revision } = plan;
  const saved = (await lastCheckpointRevision(transaction)) ?? revision;
  if (saved < revision) await carryForward(transaction, plan, saved, revision, await plan.impactSince(saved));
  const batches = await batchesOf(transaction, plan);
  if (batches.length === 0) return [];
  const results = await step(transaction, { publication, plan, batches, checkpointsSince: Math.min(saved, revision) });
  if (saved <= revision) await pruneCheckpoints(transaction, ownersOf([...plan.families.values()]));
  else {
    // A later calculation has finished first. The next will carry forward only the checkpoints that are level with its.
    const impact = await Impact.read(transaction, revision, saved, await readRelations(transaction, saved));
    await carryForward(transaction, plan, revision, saved, impact);
  }
  return results;
}

/** A checkpoint from before every change that bears on it is right for the new revision too. */
function carryForward(transaction: Transaction, plan: Plan, from: number, to: number, impact: Impact): Promise<void> {
  const limits = [...plan.families.values()].flatMap((family) => [
    [marketOwner(family), impact.onMarket(family)] as const,
    [indexOwner(family), impact.onIndex(family)] as const,
  ]);
  return extendCheckpoints(transaction, from, to, new Map(limits));
}

/** Runs the batches in this thread, one after another. */
export function stepHere(database: Database, progress?: (done: number, total: number) => void): Stepper {
  return async (transaction, { publication, plan: { revision, relations, inventory }, batches }) => {
    const calendars = await readCalendars(transaction, revision, inventory.calendars);
    const total = batches.reduce((sum, { days }) => sum + days, 0);
    let done = 0;
    // Facts are read on other connections, while this one writes. Checkpoints are read here, where they are up to date.
    const source = {
      sql: database,
      checkpoints: transaction,
      revision,
      relations,
      firstDate: inventory.firstDate as IsoDate,
    };
    const results: JobResult[] = [];
    for (const batch of batches) {
      const into = { publication, revision, codes: batch.jobs.flatMap(({ version }) => version?.code ?? []) };
      const ended = await runJobs(source, calendars, batch, {
        publication,
        take: (part) => writePart(transaction, into, part),
        onDay: () => progress?.(++done, total),
      });
      results.push(...ended);
    }
    return results;
  };
}
