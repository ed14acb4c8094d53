import { parentPort, workerData } from 'node:worker_threads';
import { connect } from '../../../store/connection/database';
import { daysReporter } from '../batches';
import { type BatchOrder, stageBatch } from './stage-batch';

/** Posts the number of days stepped as it goes, and then the outcome. */
async function run({ url, order }: { url: string; order: BatchOrder }): Promise<void> {
  const database = connect(url, { keepAlive: true });
  try {
    parentPort?.postMessage(
      await stageBatch(
        database,
        order,
        daysReporter((days) => parentPort?.postMessage(days)),
      ),
    );
  } finally {
    await database.close();
  }
}

// A rejection ends the thread, and reaches the worker as its error.
void run(workerData as Parameters<typeof run>[0]);
