import { LRUCache } from 'lru-cache';
import type { Balance, Ledger, Spending } from '../../services/serving/budget-sharing';
import { grouped, Refusal } from './refusal';

const MINUTE_MS = 60_000;
const ACCOUNTS_KEPT = 100_000;

export interface Account {
  readonly id: string;
  /** Cost a minute. */
  readonly budget: number;
}

/** A bucket for each account, which holds a minute's budget and refills evenly. */
export class Budgets implements Ledger {
  private readonly buckets = new LRUCache<string, { left: number; at: number }>({ max: ACCOUNTS_KEPT });
  private readonly unshared = new LRUCache<string, Spending>({ max: ACCOUNTS_KEPT });

  constructor(private readonly clock: () => number = () => performance.now()) {}

  /** Takes the cost, or refuses and takes nothing. A cost above the whole budget needs a full bucket, and overdraws it. */
  charge({ id, budget }: Account, cost: number): void {
    if (budget === Infinity) return;
    const now = this.clock();
    const key = keyOf({ id, budget });
    const bucket = this.buckets.get(key);
    const left = bucket ? Math.min(budget, bucket.left + ((now - bucket.at) * budget) / MINUTE_MS) : budget;
    const lacking = Math.min(cost, budget) - left;
    if (lacking > 0) throw spent(budget, Math.ceil((lacking * MINUTE_MS) / budget / 1000));
    this.buckets.set(key, { left: left - cost, at: now });
    this.unshared.set(key, { id, budget, spent: cost + (this.unshared.get(key)?.spent ?? 0) });
  }

  takeSpending(): Spending[] {
    const spending = [...this.unshared.values()];
    for (const each of spending) this.unshared.delete(keyOf(each));
    return spending;
  }

  setBalances(balances: readonly Balance[]): void {
    for (const each of balances) {
      const key = keyOf(each);
      this.buckets.set(key, { left: each.balance - (this.unshared.get(key)?.spent ?? 0), at: this.clock() });
    }
  }
}

/** Servers that give an account different budgets count it apart. */
function keyOf({ id, budget }: Account): string {
  return `${budget} ${id}`;
}

function spent(budget: number, retryAfter: number): Refusal {
  const message = `The budget of ${grouped(budget)} a minute is spent. Try again in ${retryAfter} s.`;
  return new Refusal(429, 'RATE_LIMITED', message, {
    headers: { 'retry-after': String(retryAfter) },
    extensions: { retryAfter },
  });
}
