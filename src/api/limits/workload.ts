import type { Account } from './budgets';
import { Refusal, tryLater } from './refusal';

/** Work below this share of the capacity is light, and never waits. */
const LIGHT_SHARE = 0.01;
/** A caller's second piece of work may not take it past this share, so that there is room for others. */
const CALLERS_SHARE = 0.5;
const RETRY_SECONDS = 5;

/** Whose work it is, and how long it will wait. */
export interface Claim {
  readonly account: Account;
  /** Gives a signal that fires if the client leaves. Light work is spared the making of one. */
  readonly leaving?: () => AbortSignal;
  /** It is part of an answer that has begun, and so cannot be refused. */
  readonly begun?: boolean;
}

interface Waiter {
  readonly size: number;
  start(): void;
}

interface Line {
  readonly account: Account;
  readonly waiting: Set<Waiter>;
  running: number;
}

/** Keeps the work under way within a capacity. Callers take turns, and each one's work starts in order. */
export class Workload {
  private running = 0;
  /** The caller whose turn is next comes first. */
  private readonly lines = new Map<string, Line>();
  private wake: NodeJS.Timeout | undefined;

  /** @param restMs How long a caller must yet sit out. */
  constructor(
    private readonly capacity: number,
    private readonly maxWaitSeconds: number,
    private readonly restMs: (account: Account) => number = () => 0,
  ) {}

  get waiting(): number {
    return [...this.lines.values()].reduce((count, { waiting }) => count + waiting.size, 0);
  }

  /** Waits for room, or throws a Refusal. The function that it gives must be called once, when the work is over. */
  async enter(size: number, claim: Claim): Promise<() => void> {
    if (size < this.capacity * LIGHT_SHARE) return () => undefined;
    const { account, begun } = claim;
    const signal = claim.leaving?.();
    if (signal?.aborted) throw clientLeft();
    const line = this.lines.get(account.id) ?? { account, waiting: new Set(), running: 0 };
    this.lines.set(account.id, line);
    await new Promise<void>((start, refuse) => {
      const end = (refusal?: Refusal): void => {
        clearTimeout(deadline);
        signal?.removeEventListener('abort', onLeaving);
        line.waiting.delete(waiter);
        if (!refusal) return start();
        refuse(refusal);
        this.admit();
      };
      const waiter = { size, start: () => end() };
      const onLeaving = (): void => end(clientLeft());
      const deadline = begun ? undefined : setTimeout(() => end(this.busy()), this.maxWaitSeconds * 1000);
      signal?.addEventListener('abort', onLeaving);
      line.waiting.add(waiter);
      this.admit();
    });
    return () => {
      this.occupy(line, -size);
      this.admit();
    };
  }

  private admit(): void {
    clearTimeout(this.wake);
    let soonest = Infinity;
    // A line that goes to the back is met again.
    for (const line of this.lines.values()) {
      const [next] = line.waiting;
      if (!next && line.running === 0) this.lines.delete(line.account.id);
      if (!next || (line.running > 0 && line.running + next.size > this.capacity * CALLERS_SHARE)) continue;
      const rest = this.restMs(line.account);
      if (rest > 0) soonest = Math.min(soonest, rest);
      else if (this.running > 0 && this.running + next.size > this.capacity) return;
      else {
        this.occupy(line, next.size);
        next.start();
      }
    }
    if (soonest < Infinity) this.wake = setTimeout(() => this.admit(), Math.ceil(soonest)).unref();
  }

  /** A caller goes to the back when its work starts, and again when it ends. */
  private occupy(line: Line, size: number): void {
    this.running += size;
    line.running += size;
    this.lines.delete(line.account.id);
    this.lines.set(line.account.id, line);
  }

  private busy(): Refusal {
    const cause = `The request waited ${this.maxWaitSeconds} s for its turn. Send fewer heavy requests at once.`;
    return tryLater(503, 'SERVER_BUSY', cause, RETRY_SECONDS);
  }
}

/** It ends a request that no one is left to answer. */
export function clientLeft(): Refusal {
  return new Refusal(499, 'CLIENT_LEFT', 'The client left before its answer.');
}
