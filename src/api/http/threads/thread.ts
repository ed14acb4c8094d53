import { workerData } from 'node:worker_threads';
import { ServingStore } from '../../../services/serving/serving-store';
import type { Access } from '../../../services/snapshot/access';
import { createContext } from '../../context';
import type { Refusal } from '../../limits/refusal';
import { buildApiSchema } from '../../schema/build-schema';
import { refusalOf } from '../mask-error';
import { lowerPriority } from './lower-priority';
import { TASKS, type Tasks } from './tasks';
import { threadClock } from './thread-clock';

/** The database's processes have no lower priority, so each statement at once can take a core from other requests. */
const CONNECTIONS = 1;

export interface ThreadSettings {
  readonly url: string;
  readonly replicaUrls: readonly string[];
  readonly statementTimeoutMs: number;
  readonly fictional: boolean;
}

export interface Job<Kind extends keyof Tasks> {
  readonly kind: Kind;
  readonly order: Tasks[Kind]['order'];
  readonly publication: number;
  readonly access: Access;
}

export type Outcome<Kind extends keyof Tasks> = {
  readonly ms: number;
  /** For the server's log. */
  readonly faults: readonly [fields: object, message: string][];
} & ({ readonly result: Tasks[Kind]['result'] } | { readonly refusal: Omit<Refusal, 'name'> });

const { fictional, url, ...options } = workerData as ThreadSettings;
// The serving thread logs the state of the replicas.
const store = new ServingStore(url, { ...options, connections: CONNECTIONS, onReplica: () => undefined });
const probed = store.replicas.probe();
// Here it is charged to no one.
buildApiSchema();
lowerPriority();

/** A thread has one job at a time, so all the time that passes is that job's. */
export async function work<Kind extends keyof Tasks>(job: Job<Kind>): Promise<Outcome<Kind>> {
  await probed;
  const started = threadClock();
  const faults: [object, string][] = [];
  const log = { error: (fields: object, message: string) => void faults.push([fields, message]) };
  try {
    // This is no older than the request's publication. It chooses the replicas, and renews the thread's cache.
    await store.currentHead();
    const context = createContext({ sql: store.reader, publication: job.publication, access: job.access });
    const result = await TASKS[job.kind](job.order, Object.assign(context, { primary: store.primary, fictional }), log);
    return { result, faults, ms: threadClock() - started };
  } catch (error) {
    const { status, code, message, details } = refusalOf(error, log);
    return { refusal: { status, code, message, details }, faults, ms: threadClock() - started };
  }
}
