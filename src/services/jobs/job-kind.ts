import type { Store } from '../../store/connection/open-store';

/** One attempt at a job. A job can be attempted twice, even at once, so its handler must make that harmless. */
export interface Attempt<Data, Progress = never> {
  readonly id: string;
  /** From 1. */
  readonly number: number;
  readonly data: Data;
  readonly store: Store;
  /** Aborted when the worker is stopping, or has lost the job to another. */
  readonly signal: AbortSignal;
  /** The latest is stored within a moment, for whoever waits. */
  report(progress: Progress): void;
}

/**
 * Returns the result, as JSON, or throws to have the job tried again. It shares a thread with the renewal of its lease,
 * and under `serve` with requests, so long work belongs in another.
 */
export type Handler<Data = never, Progress = never> = (attempt: Attempt<Data, Progress>) => Promise<unknown>;

export interface JobKind {
  readonly load: () => Promise<Handler>;
  /** How many one worker runs at once, in each lane. */
  readonly concurrency: number;
  /** A lane's jobs run one at a time and in order, among all the workers. One that reports `aside` lets the next start. */
  readonly inTurn?: boolean;
  readonly retries: number;
  /** The first wait is once to twice this, and each later one twice the last. Left out, there is no wait. */
  readonly backoffSeconds?: number;
  /** Clears away what its jobs leave. It runs after each of them, and once an hour. */
  readonly tidy?: (store: Store) => Promise<void>;
}
