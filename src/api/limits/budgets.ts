import { LRUCache } from 'lru-cache';
import { grouped, Refusal } from './refusal';

const MINUTE_MS = 60_000;
const ACCOUNTS_KEPT = 100_000;

export interface Account {
  readonly id: string;
  /** Cost a minute. */
  readonly budget: number;
}

/** A bucket for each account, which holds a minute's budget and refills evenly. */
export class Budgets {
  private readonly buckets = new LRUCache<string, { left: number; at: number }>({ max: ACCOUNTS_KEPT });

  constructor(private readonly clock: () => number = () => performance.now()) {}

  /** Takes the cost, or refuses and takes nothing. A cost above the whole budget needs a full bucket, and overdraws it. */
  charge({ id, budget }: Account, cost: number): void {
    if (budget === Infinity) return;
    const now = this.clock();
    const bucket = this.buckets.get(id);
    const left = bucket ? Math.min(budget, bucket.left + ((now - bucket.at) * budget) / MINUTE_MS) : budget;
    const lacking = Math.min(cost, budget) - left;
    if (lacking > 0) throw spent(budget, Math.ceil((lacking * MINUTE_MS) / budget / 1000));
    this.buckets.set(id, { left: left - cost, at: now });
  }
}

function spent(budget: number, retryAfter: number): Refusal {
  const message = `The budget of ${grouped(budget)} a minute is spent. Try again in ${retryAfter} s.`;
  return new Refusal(429, 'RATE_LIMITED', message, {
    headers: { 'retry-after': String(retryAfter) },
    extensions: { retryAfter },
  });
}
