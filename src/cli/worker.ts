import { Command } from 'commander';
import type { LevelWithSilent } from 'pino';
import { logLevelOption, stopSignal } from './serve';
import { withStore } from './with-store';

const DETAILS = `
Run any number, on any machines that reach the database. A worker that is stopped hands its jobs back.

Environment:
  GROUNDRULES_LEASE_SECONDS  how long a killed worker's job waits before another takes it (default: 30)

Examples:
  DATABASE_URL=postgres://user:password@host/groundrules groundrules worker`;

export function workerCommand(): Command {
  return new Command('worker')
    .description("Take jobs from the store's queue, until stopped.")
    .addOption(logLevelOption('job'))
    .addHelpText('after', DETAILS)
    .action(({ logLevel }: { logLevel: LevelWithSilent }) =>
      withStore(async (store) => {
        const stopped = stopSignal();
        const { createLog } = await import('../api/http/log.js');
        const { QueueWorker } = await import('../services/jobs/worker.js');
        const worker = new QueueWorker(store, { log: createLog(logLevel) });
        try {
          await worker.start();
          console.log('Waiting for jobs.');
          await stopped;
        } finally {
          await worker.stop();
        }
      }),
    );
}
