import { once } from 'node:events';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { PACKAGE_FOLDER } from '../../installed-package';
import type { Attempt } from '../../jobs/job-kind';
import { THREAD_LIMITS } from '../batches';
import type { BatchOrder, BatchOutcome } from './stage-batch';

const THREAD = join(PACKAGE_FOLDER, 'dist/src/services/calculation/divided/batch-thread.js');

/** A worker's part. The batch has a thread, so that it delays no lease or request, and running out of memory ends it alone. */
export async function runBatch({ data, store, signal, report }: Attempt<BatchOrder, number>): Promise<BatchOutcome> {
  signal.throwIfAborted();
  const thread = new Worker(THREAD, { workerData: { url: store.url, order: data }, resourceLimits: THREAD_LIMITS });
  const abandon = (): void => void thread.terminate();
  signal.addEventListener('abort', abandon);
  let outcome: BatchOutcome | undefined;
  thread.on('message', (news: number | BatchOutcome) => (typeof news === 'number' ? report(news) : (outcome = news)));
  await once(thread, 'exit').finally(() => signal.removeEventListener('abort', abandon));
  if (!outcome) throw new Error('its thread was stopped');
  return outcome;
}
