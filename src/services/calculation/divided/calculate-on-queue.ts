import { setTimeout as sleep } from 'node:timers/promises';
import type { Database } from '../../../store/connection/database';
import { isUnreachable } from '../../../store/connection/faults';
import { dropUnfinishedJobs } from '../../../store/jobs/job-rows';
import type { QueueName } from '../../jobs/kinds';
import { enqueue, type JobRow, liveWorkers, readJobs } from '../../jobs/queue';
import type { CalculateOptions, CalculationReport } from '../calculate';
import { calculateDivided, type DividedListener, type Transport } from './calculate-divided';
import type { BatchOrder, BatchOutcome } from './stage-batch';

const POLL_MS = 200;
/** How long the store may be out of reach, as in a restart, before the run is given up. */
const PATIENCE_MS = 120_000;
/** An evening's batch, or a recent correction's, is no longer. It has a lane of its own, so it waits for no rebuild. */
const SHORT_DAYS = 100;

export interface QueueListener extends DividedListener {
  /** Told each time that the last worker is found to have gone. The run waits for another. */
  noWorker?(): void;
}

type BatchJob = JobRow<BatchOrder, number, BatchOutcome>;

/** As `calculate`, with the batches run by the queue's workers. */
export function calculateOnQueue(
  database: Database,
  options: CalculateOptions = {},
  listener: QueueListener = {},
): Promise<CalculationReport> {
  return calculateDivided(database, new QueueTransport(database, listener), options, listener);
}

function laneOf({ days }: BatchOrder): QueueName {
  return days > SHORT_DAYS ? 'batch/long' : 'batch/short';
}

class QueueTransport implements Transport {
  private workers: number | undefined;

  constructor(
    private readonly database: Database,
    private readonly listener: QueueListener,
  ) {}

  ways(): Promise<number> {
    return this.poll(async () => (await this.countWorkers()) || undefined);
  }

  async run(orders: readonly BatchOrder[], progress: (days: number) => void): Promise<BatchOutcome[]> {
    const ids: string[] = [];
    await this.database.transaction(async (transaction) => {
      for (const order of orders) ids.push(await enqueue(transaction, laneOf(order), order));
    });
    const outcomes = new Map<string, BatchOutcome>();
    return this.poll(async () => {
      const open = ids.filter((id) => !outcomes.has(id));
      let days = orders.reduce((sum, order, at) => sum + (outcomes.has(ids[at] as string) ? order.days : 0), 0);
      for (const lane of new Set(orders.map(laneOf))) {
        for (const job of await readJobs<BatchJob>(this.database, lane, { ids: open })) {
          const outcome = job.state === 'failed' ? { fault: `${job.error}, ${job.attempts} times` } : job.result;
          if (outcome) outcomes.set(job.id, outcome);
          days += outcome ? job.data.days : (job.progress ?? 0);
        }
      }
      progress(days);
      const refusal = [...outcomes.values()].find((outcome) => 'refusal' in outcome);
      if (refusal) await dropUnfinishedJobs(this.database, ids);
      if (refusal || outcomes.size === ids.length)
        return ids.map((id) => refusal ?? (outcomes.get(id) as BatchOutcome));
      await this.countWorkers();
      return undefined;
    });
  }

  private async countWorkers(): Promise<number> {
    const workers = await liveWorkers(this.database, 'batch');
    if (workers === 0 && this.workers !== 0) this.listener.noWorker?.();
    return (this.workers = workers);
  }

  private async poll<Answer>(ask: () => Promise<Answer | undefined>): Promise<Answer> {
    for (let answeredAt = performance.now(); ; await sleep(POLL_MS)) {
      try {
        const answer = await ask();
        if (answer !== undefined) return answer;
        answeredAt = performance.now();
      } catch (error) {
        if (!isUnreachable(error) || performance.now() - answeredAt > PATIENCE_MS) throw error;
      }
    }
  }
}
