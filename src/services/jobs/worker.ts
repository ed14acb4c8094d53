import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { messageOf } from '../../core/errors';
import { connect } from '../../store/connection/database';
import type { Store } from '../../store/connection/open-store';
import { bossOn, install } from '../../store/jobs/boss';
import { announceWorker, type Lease, readBacklog, retireWorker, takeJob } from '../../store/jobs/leases';
import { JOB_KINDS, KIND_NAMES, type KindName, kindOf } from './kinds';
import { leaseSeconds } from './lease-seconds';
import { runAttempt } from './run-attempt';

const POOL_SIZE = 4;
const POLL_MS = 250;
const SILENCE_MS = 20_000;
const TIDY_MS = 3_600_000;
/** How long the jobs under way may take to finish once the worker is stopping. */
const GRACE_MS = 5000;

export interface WorkerLog {
  info(fields: object, message: string): void;
  warn(fields: object, message: string): void;
}

export interface WorkerOptions {
  /** Left out, all. */
  readonly kinds?: readonly KindName[];
  readonly leaseSeconds?: number;
  readonly log?: WorkerLog;
}

/** Takes jobs from a migrated store's queue, over connections of its own. It outlasts any fault of the store. */
export class QueueWorker {
  private readonly id = randomUUID();
  private readonly store: Store;
  private readonly kinds: readonly KindName[];
  private readonly seconds: number;
  private readonly log: WorkerLog | undefined;
  private readonly running = new Map<Promise<void>, string>();
  private readonly cutShort = new AbortController();
  private pause = new AbortController();
  private stopping = false;
  private loop: Promise<void> | undefined;
  private announcedAt = -Infinity;
  private tidiedAt = -Infinity;

  constructor({ url }: { readonly url: string }, options: WorkerOptions = {}) {
    this.kinds = options.kinds ?? KIND_NAMES;
    this.seconds = options.leaseSeconds ?? leaseSeconds();
    this.log = options.log;
    const limits = { query_timeout: SILENCE_MS, connectionTimeoutMillis: SILENCE_MS };
    this.store = { ...connect(url, { max: POOL_SIZE, keepAlive: true, ...limits }), url };
  }

  /** Returns once others can see that it is alive. If that fails it throws, and still goes on trying. */
  start(): Promise<void> {
    const first = this.announce();
    this.loop = first.catch(() => undefined).then(() => this.work());
    return first;
  }

  /** A job that does not finish in time goes back to the queue. */
  async stop(): Promise<void> {
    this.stopping = true;
    this.pause.abort();
    await this.loop;
    const deadline = setTimeout(() => this.cutShort.abort(), GRACE_MS);
    await Promise.all(this.running.keys());
    clearTimeout(deadline);
    await retireWorker(this.store, this.id).catch(() => undefined);
    await this.store.close();
  }

  private async work(): Promise<void> {
    let faulty = false;
    while (!this.stopping) {
      this.pause = new AbortController();
      try {
        await this.announce();
        await this.takeDueJobs();
        await this.tidy();
        if (faulty) this.log?.info({}, 'the queue is back');
        faulty = false;
      } catch (error) {
        if (!faulty) this.log?.warn({ cause: messageOf(error) }, 'the queue is out of reach');
        faulty = true;
      }
      await sleep(POLL_MS, undefined, this.pause).catch(() => undefined);
    }
  }

  private async announce(): Promise<void> {
    if (performance.now() - this.announcedAt < (this.seconds * 1000) / 4) return;
    if (this.announcedAt === -Infinity) await this.store.transaction((sql) => install(sql, KIND_NAMES));
    await announceWorker(this.store, this.id, this.kinds, this.seconds);
    this.announcedAt = performance.now();
  }

  private async takeDueJobs(): Promise<void> {
    const backlog = await readBacklog(this.store);
    if (backlog.some(({ lapsed }) => lapsed > 0)) await bossOn(this.store).expire();
    for (const { queue, due } of backlog.filter((each) => this.kinds.includes(kindOf(each.queue)))) {
      const { concurrency, inTurn } = JOB_KINDS[kindOf(queue)];
      const busy = [...this.running.values()].filter((each) => each === queue).length;
      for (let room = Math.min(due, concurrency - busy); room > 0 && !this.stopping; room--) {
        const lease = await takeJob(this.store, queue, { seconds: this.seconds, inTurn });
        if (!lease) break;
        const attempt: Promise<void> = this.run(lease).finally(() => {
          this.running.delete(attempt);
          this.pause.abort();
        });
        this.running.set(attempt, queue);
      }
    }
  }

  private async run(lease: Lease): Promise<void> {
    const about = { job: lease.id, queue: lease.queue, attempt: lease.attempt };
    this.log?.info(about, 'job started');
    // If the outcome cannot be stored, the lease lapses and the job comes round again.
    const outcome = await runAttempt(this.store, lease, this.seconds, this.cutShort.signal).catch((error: unknown) => ({
      error: messageOf(error),
    }));
    if ('error' in outcome) this.log?.warn({ ...about, cause: outcome.error }, 'job attempt failed');
    else this.log?.info(about, 'job done');
  }

  private async tidy(): Promise<void> {
    if (performance.now() - this.tidiedAt < TIDY_MS) return;
    this.tidiedAt = performance.now();
    await bossOn(this.store).maintain();
    for (const kind of this.kinds) await JOB_KINDS[kind].tidy?.(this.store);
  }
}
