import { LRUCache } from 'lru-cache';
import type { Balance, Ledger, Spending } from '../../services/serving/budget-sharing';
import { grouped, tryLater } from './refusal';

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
  charge(account: Account, cost: number): void {
    const wait = this.msUntil(account, Math.min(cost, account.budget));
    if (wait > 0) {
      const cause = `The budget of ${grouped(account.budget)} a minute is spent.`;
      throw tryLater(429, 'RATE_LIMITED', cause, Math.ceil(wait / 1000));
    }
    this.take(account, cost);
  }

  /** Takes what has been used already, even if that overdraws the bucket. */
  take(account: Account, cost: number): void {
    const { id, budget } = account;
    if (budget === Infinity) return;
    const key = keyOf(account);
    this.buckets.set(key, { left: this.left(account) - cost, at: this.clock() });
    this.unshared.set(key, { id, budget, spent: cost + (this.unshared.get(key)?.spent ?? 0) });
  }

  /** How long the bucket takes to hold so much; 0 if it does. */
  msUntil(account: Account, amount: number): number {
    if (account.budget === Infinity) return 0;
    return Math.max(0, ((amount - this.left(account)) * MINUTE_MS) / account.budget);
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

  private left(account: Account): number {
    const { budget } = account;
    const bucket = this.buckets.get(keyOf(account));
    return bucket ? Math.min(budget, bucket.left + ((this.clock() - bucket.at) * budget) / MINUTE_MS) : budget;
  }
}

/** Servers that give an account different budgets count it apart. */
function keyOf({ id, budget }: Account): string {
  return `${budget} ${id}`;
}
