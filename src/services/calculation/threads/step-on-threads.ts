import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { MessageChannel, type MessagePort } from 'node:worker_threads';
import { UserError } from '../../../core/errors';
import type { IsoDate } from '../../../core/values/date';
import { type PackedPart, unpackPart } from '../../../store/calculation/packed-parts';
import { writePart } from '../../../store/calculation/write-results';
import type { Store } from '../../../store/connection/open-store';
import { PACKAGE_FOLDER } from '../../installed-package';
import { type Batch, splitBatches, THREAD_LIMITS, threadsFor } from '../batches';
import type { JobResult } from '../run-jobs';
import { stepHere, type Stepper, type Work } from '../step-batches';
import type { ThreadOutcome, ThreadTask } from './step-thread';

const THREAD = join(PACKAGE_FOLDER, 'dist/src/services/calculation/threads/step-thread.js');

/**
 * Runs the batches on other threads, divided as they would be for the queue's workers, while this one writes.
 * @param threads Left out, as many as the cores and the work allow.
 */
export function stepOnThreads(
  store: Store,
  threads: number | undefined,
  progress?: (done: number, total: number) => void,
): Stepper {
  return async (transaction, work) => {
    const { publication, plan } = work;
    const ways = threads ?? threadsFor(work.batches, plan, availableParallelism());
    if (ways === 0 || threads === 1) return stepHere(store, progress)(transaction, work);
    const batches = splitBatches(work.batches, ways, plan);
    const total = batches.reduce((sum, { days }) => sum + days, 0);
    const { Piscina } = await import('piscina');
    const count = Math.min(ways, batches.length);
    const pool = new Piscina<ThreadTask, ThreadOutcome>({
      filename: THREAD,
      name: 'runTask',
      minThreads: count,
      maxThreads: count,
      resourceLimits: THREAD_LIMITS,
    });
    // A thread that dies fails its task too, which is where it is reported.
    pool.on('error', () => undefined);

    const stepped = new Map<Batch, number>();
    const advance = (batch: Batch, days: number): void =>
      progress?.(
        [...stepped.set(batch, days).values()].reduce((sum, each) => sum + each),
        total,
      );
    let writing = Promise.resolve();
    const ports: MessagePort[] = [];
    const run = (batch: Batch): Promise<JobResult[]> =>
      new Promise((finish, fail) => {
        const into = {
          publication,
          revision: plan.revision,
          codes: batch.jobs.flatMap(({ version }) => version?.code ?? []),
        };
        const { port1: mine, port2: theirs } = new MessageChannel();
        ports.push(mine);
        mine.on('message', (part: PackedPart | number) => {
          if (typeof part === 'number') return advance(batch, part);
          writing = writing.then(() => writePart(transaction, into, unpackPart(part)));
          writing.then(() => mine.postMessage('written'), fail);
        });
        pool
          .run(taskOf(store.url, work, batch, theirs), { transferList: [theirs] })
          .then((outcome) => finish(resultsOf(batch, outcome)))
          .catch(fail);
      });
    try {
      const results = new Map((await Promise.all(batches.map(run))).flat().map((result) => [result.job, result]));
      progress?.(total, total);
      return work.batches.flatMap(({ jobs }) => jobs.map((job) => results.get(job) as JobResult));
    } finally {
      for (const port of ports) port.close();
      await Promise.all([pool.destroy(), writing.catch(() => undefined)]);
    }
  };
}

function taskOf(
  url: string,
  { publication, plan, checkpointsSince }: Work,
  batch: Batch,
  port: MessagePort,
): ThreadTask {
  const { revision, relations, inventory } = plan;
  const source = { revision, checkpointsSince, relations, firstDate: inventory.firstDate as IsoDate };
  return { url, port, publication, batch, source, calendars: inventory.calendars };
}

function resultsOf({ jobs }: Batch, outcome: ThreadOutcome): JobResult[] {
  if ('results' in outcome) return jobs.map((job, at) => ({ ...(outcome.results[at] as JobResult), job }));
  const { isUsers, code, message, stack } = outcome;
  throw isUsers ? new UserError(code, message) : Object.assign(new Error(message), { code, stack });
}
