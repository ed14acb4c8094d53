import type { JobKind } from './job-kind';

const KINDS = {
  command: {
    load: async () => (await import('../commands/run-command.js')).runCommand,
    tidy: async (store) => (await import('../../store/commands/requests.js')).pruneRequests(store),
    // All but one have stepped aside, and only wait for their batches.
    concurrency: 8,
    inTurn: true,
    retries: 20,
  },
  batch: {
    load: async () => (await import('../calculation/divided/run-batch.js')).runBatch,
    tidy: async (store) => (await import('../../store/calculation/runs.js')).clearRuns(store),
    concurrency: 1,
    retries: 5,
  },
  webhook: {
    load: async () => (await import('../webhooks/deliver.js')).deliver,
    concurrency: 4,
    retries: 15,
    backoffSeconds: 5,
  },
} satisfies Record<string, JobKind>;

export type KindName = keyof typeof KINDS;

export const JOB_KINDS: Readonly<Record<KindName, JobKind>> = KINDS;
export const KIND_NAMES = Object.keys(KINDS) as KindName[];

/** A kind, or one lane of it, as in `webhook/3f9a`. A lane never waits for another. Each has a table, so keep them few. */
export type QueueName = KindName | `${KindName}/${string}`;

export function kindOf(queue: string): KindName {
  return queue.split('/')[0] as KindName;
}
