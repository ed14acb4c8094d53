import { advance, isBehind, type Standing } from '../../core/live/advance';
import { type LiveLevel, liveLevel } from '../../core/live/live-level';
import { type Instant, londonDay } from '../../core/live/london-time';
import { TickBook } from '../../core/live/tick-book';
import { officialHours, type Timetable } from '../../core/live/timetable';
import type { Sql } from '../../store/connection/database';
import { readStates, type SavedStates } from '../../store/live/live-states';
import { readTicks } from '../../store/live/live-ticks';
import { basketOf, liveIndicesAt } from './live-indices';

/** A process whose clock is up to this far behind the last writer's goes by that, or it would undo an open or a close. */
const CLOCK_LAG_MS = 60_000;

/** What time it is, and which indices are open at a time. */
export interface MarketClock {
  readonly now: () => Instant;
  readonly timetable: Timetable;
}

export const REAL_CLOCK: MarketClock = { now: () => Date.now(), timetable: officialHours };

export interface Standings {
  readonly now: Instant;
  /** By code. */
  readonly standings: readonly Standing[];
}

/** Every live index at a publication, with its saved state and, if it is taking ticks, its basket. */
export async function standingsOf(
  sql: Sql,
  publication: number,
  saved: SavedStates,
  clock: MarketClock,
): Promise<Standings> {
  const indices = await liveIndicesAt(sql, publication);
  const own = clock.now();
  const now = saved.time !== null && saved.time - own < CLOCK_LAG_MS ? Math.max(own, saved.time) : own;
  const states = new Map(saved.states);
  const standings = indices.map(async (index) => {
    const session = clock.timetable(index, now);
    const basket = session.phase === 'shut' ? undefined : await basketOf(sql, index);
    return { index, session, basket, state: states.get(index.code) ?? {} };
  });
  return { now, standings: await Promise.all(standings) };
}

/** The levels as they stand, whether or not any server has yet recorded an open or a close. It writes nothing. */
export async function readLiveLevels(sql: Sql, publication: number, clock: MarketClock): Promise<LiveLevel[]> {
  const { now, standings } = await standingsOf(sql, publication, await readStates(sql), clock);
  const behind = standings.filter(isBehind);
  if (behind.length > 0) {
    const book = new TickBook(await readTicks(sql, londonDay(now)));
    for (const standing of behind) standing.state = advance(standing, book, now);
  }
  return standings.map(liveLevel);
}
