import { join } from 'node:path';
import type { Logger } from 'pino';
import type { Piscina } from 'piscina';
import { messageOf } from '../../../core/errors';
import { PACKAGE_FOLDER } from '../../../services/installed-package';
import type { Account, Budgets } from '../../limits/budgets';
import type { Limits } from '../../limits/limits';
import { Refusal, tryLater } from '../../limits/refusal';
import { type Claim, clientLeft, Workload } from '../../limits/workload';
import type { Tasks } from './tasks';
import type { Job, Outcome, ThreadSettings } from './thread';

const THREAD = join(PACKAGE_FOLDER, 'dist/src/api/http/threads/thread.js');
/** An idle thread ends, and gives back its memory. */
const IDLE_MS = 600_000;
/** To stop work is to end its thread, and another takes about this long to start. So short work is left to finish. */
const GRACE_MS = 500;

/** Runs work on other threads, which start when first needed. Callers take turns, and pay for the time that they take. */
export class HeavyWork {
  /** The time charged so far, to all callers. */
  seconds = 0;
  readonly turns: Workload;
  private pool: Piscina | undefined;
  private closed = false;

  constructor(
    private readonly settings: ThreadSettings,
    private readonly limits: Limits,
    private readonly budgets: Budgets,
    private readonly log: Logger,
  ) {
    this.turns = new Workload(limits.heavyThreads, limits.maxWait, (account) => this.restMs(account));
  }

  async run<Kind extends keyof Tasks>(job: Job<Kind>, claim: Claim): Promise<Tasks[Kind]['result']> {
    const rest = Math.ceil(this.restMs(claim.account) / 1000);
    if (rest > this.limits.maxWait && !claim.begun) {
      throw tryLater(429, 'RATE_LIMITED', `The ${this.limits.heavySeconds} s a minute for heavy work are spent.`, rest);
    }
    const leave = await this.turns.enter(1, claim);
    const started = performance.now();
    let outcome: Outcome<Kind> | undefined;
    try {
      outcome = await this.onThread(job, claim.leaving?.());
    } finally {
      // A thread that has ended cannot say how long it worked.
      const ms = outcome?.ms ?? performance.now() - started;
      this.budgets.take(this.timeAccount(claim.account), ms);
      this.seconds += ms / 1000;
      leave();
    }
    for (const [fields, message] of outcome.faults) this.log.error(fields, message);
    if ('result' in outcome) return outcome.result;
    const { status, code, message, details } = outcome.refusal;
    throw new Refusal(status, code, message, details);
  }

  async close(): Promise<void> {
    this.closed = true;
    await this.pool?.destroy();
  }

  private async onThread<Kind extends keyof Tasks>(job: Job<Kind>, left?: AbortSignal): Promise<Outcome<Kind>> {
    const stop = new AbortController();
    let grace: NodeJS.Timeout | undefined;
    const onLeaving = (): void => void (grace = setTimeout(() => stop.abort(), GRACE_MS));
    if (left?.aborted) onLeaving();
    left?.addEventListener('abort', onLeaving);
    try {
      const { Piscina } = await import('piscina');
      if (this.closed) throw clientLeft();
      this.pool ??= this.startPool(Piscina);
      return (await this.pool.run(job, { signal: stop.signal })) as Outcome<Kind>;
    } catch (error) {
      throw stop.signal.aborted || this.closed ? clientLeft() : error;
    } finally {
      left?.removeEventListener('abort', onLeaving);
      clearTimeout(grace);
    }
  }

  private startPool(Pool: typeof Piscina): Piscina {
    const pool = new Pool({
      filename: THREAD,
      name: 'work',
      workerData: this.settings,
      minThreads: 0,
      maxThreads: this.limits.heavyThreads,
      idleTimeout: IDLE_MS,
      // Otherwise an idle thread is blocked, and hears nothing of its connections.
      atomics: 'disabled',
    });
    // A thread failed with no job, as when it cannot start. The jobs that waited for it would wait for ever.
    pool.on('error', (error) => {
      this.log.error({ cause: messageOf(error) }, 'a thread failed');
      if (this.pool === pool) this.pool = undefined;
      void pool.destroy();
    });
    return pool;
  }

  /** A caller that has overdrawn its time sits out until it owes none. */
  private restMs(account: Account): number {
    return this.budgets.msUntil(this.timeAccount(account), 0);
  }

  /** It is in milliseconds, and apart from the budget of cost, so that a debt holds up no light request. */
  private timeAccount({ id, budget }: Account): Account {
    return { id: `time of ${id}`, budget: budget === Infinity ? Infinity : this.limits.heavySeconds * 1000 };
  }
}
