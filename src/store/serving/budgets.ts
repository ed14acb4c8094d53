import type { Sql } from '../connection/database';

export interface Spending {
  readonly id: string;
  /** Cost a minute. */
  readonly budget: number;
  readonly spent: number;
}

export interface Balance extends Omit<Spending, 'spent'> {
  readonly balance: number;
}

const REFILLED = `least(budgets.budget, budgets.balance + budgets.budget * extract(epoch FROM clock_timestamp() - budgets.at) / 60)`;

/** In one order, so that two servers cannot deadlock. */
export async function recordSpending(sql: Sql, spending: readonly Spending[]): Promise<void> {
  await sql.query(
    `INSERT INTO budgets (account, budget, balance, at)
     SELECT id, budget, budget - spent, clock_timestamp()
     FROM json_to_recordset($1) AS spending (id text, budget float8, spent float8) ORDER BY id, budget
     ON CONFLICT (account, budget)
     DO UPDATE SET balance = ${REFILLED} - (excluded.budget - excluded.balance), at = clock_timestamp()`,
    [JSON.stringify(spending)],
  );
}

/** What is now left to the accounts that any server has charged in the last so many seconds. */
export function readBalances(sql: Sql, seconds: number): Promise<Balance[]> {
  return sql.query(
    `SELECT account AS id, budget, ${REFILLED} AS balance FROM budgets WHERE at > now() - make_interval(secs => $1)`,
    [seconds],
    'balances',
  );
}

/** A full bucket is the same as none. */
export async function pruneBudgets(sql: Sql): Promise<void> {
  await sql.query(
    `DELETE FROM budgets WHERE ctid IN (SELECT ctid FROM budgets WHERE ${REFILLED} = budget FOR UPDATE SKIP LOCKED)`,
  );
}
