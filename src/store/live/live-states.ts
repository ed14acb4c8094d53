import type { LiveState } from '../../core/live/live-state';
import type { Instant } from '../../core/live/london-time';
import type { Database, Sql, Transaction } from '../connection/database';
import { fromInstant, toInstant } from './instants';
import { LIVE_CHANNEL } from './listener';

const LIVE_LOCK = 4_711_010;
/** A process that freezes while it holds the lock is cut off, so that the others can go on. */
const LONGEST_PAUSE = '10s';

export interface SavedStates {
  /** Changes with every write; null before the first. */
  readonly stamp: string | null;
  /** The writer's clock at that write. */
  readonly time: Instant | null;
  /** Index codes, each with its state. */
  readonly states: readonly (readonly [string, LiveState])[];
}

/** One process at a time changes the live tables. It does not wait for an import or a calculation. */
export function asLiveWriter<Result>(
  database: Database,
  work: (transaction: Transaction) => Promise<Result>,
): Promise<Result> {
  return database.transaction(async (transaction) => {
    await transaction.query(
      `SELECT set_config('idle_in_transaction_session_timeout', $1, true), pg_advisory_xact_lock($2)`,
      [LONGEST_PAUSE, LIVE_LOCK],
    );
    return work(transaction);
  });
}

export async function readStates(sql: Sql): Promise<SavedStates> {
  const [saved] = await sql.query<SavedStates>(
    `SELECT stamp, ${toInstant('time')} AS time, states
     FROM (SELECT coalesce(json_agg(json_build_array(index_code, state)), '[]') AS states FROM live_states) every
     LEFT JOIN live_head ON true`,
  );
  return saved as SavedStates;
}

export async function readStamp(sql: Sql): Promise<SavedStates['stamp']> {
  return (await sql.query<Pick<SavedStates, 'stamp'>>('SELECT stamp FROM live_head'))[0]?.stamp ?? null;
}

/** Saves the states that have changed, and tells every process when the transaction commits. */
export async function writeStates(sql: Sql, { stamp, time, states }: SavedStates): Promise<void> {
  await sql.query(
    `WITH head AS (
       INSERT INTO live_head (stamp, time) VALUES ($1, ${fromInstant('$2')})
       ON CONFLICT (only_row) DO UPDATE SET stamp = excluded.stamp, time = excluded.time
     ), states AS (
       INSERT INTO live_states (index_code, state) SELECT pair ->> 0, pair -> 1 FROM json_array_elements($3) pair
       ON CONFLICT (index_code) DO UPDATE SET state = excluded.state
     )
     SELECT pg_notify($4, '')`,
    [stamp, time, JSON.stringify(states), LIVE_CHANNEL],
  );
}
