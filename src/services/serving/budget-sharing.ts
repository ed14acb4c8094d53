import { setTimeout as sleep } from 'node:timers/promises';
import { connect, type Database } from '../../store/connection/database';
import { type Balance, pruneBudgets, readBalances, recordSpending, type Spending } from '../../store/serving/budgets';

export type { Balance, Spending };

const SHARE_MS = 100;
const PRUNE_MS = 60_000;
const SILENCE_MS = 5000;
/** A charge is dated a little before it can be seen. */
const OVERLAP_SECONDS = 1;

/** One server's count of the budgets. */
export interface Ledger {
  /** What has been charged since the last call. */
  takeSpending(): Spending[];
  setBalances(balances: readonly Balance[]): void;
}

/**
 * Pools the budgets of a store's servers, off the path of any request. An account can overspend in the moment before
 * the servers hear of each other's charges, but it then owes that.
 */
export class BudgetSharing {
  private readonly database: Database;
  private readonly stopping = new AbortController();
  private loop: Promise<void> | undefined;
  /** In ms since 1970, so that the first reading takes in every account. */
  private readAt = 0;
  private prunedAt = Date.now();
  private faulty = false;

  constructor(
    url: string,
    private readonly ledger: Ledger,
    private readonly onFault: (error: unknown) => void,
  ) {
    this.database = connect(url, { max: 1, query_timeout: SILENCE_MS, connectionTimeoutMillis: SILENCE_MS });
  }

  async start(): Promise<void> {
    await this.share();
    this.loop = (async () => {
      while (await sleep(SHARE_MS, true, this.stopping).catch(() => false)) await this.share();
      await this.share();
    })();
  }

  async stop(): Promise<void> {
    this.stopping.abort();
    await this.loop;
    await this.database.close();
  }

  private async share(): Promise<void> {
    const now = Date.now();
    try {
      const spending = this.ledger.takeSpending();
      if (spending.length > 0) await recordSpending(this.database, spending);
      this.ledger.setBalances(await readBalances(this.database, (now - this.readAt) / 1000 + OVERLAP_SECONDS));
      [this.readAt, this.faulty] = [now, false];
      if (now - this.prunedAt < PRUNE_MS) return;
      this.prunedAt = now;
      await pruneBudgets(this.database);
    } catch (error) {
      if (!this.faulty) this.onFault(error);
      this.faulty = true;
    }
  }
}
