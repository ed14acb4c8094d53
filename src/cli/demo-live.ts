import { messageOf } from '../core/errors';
import { takeTicks } from '../core/live/take-ticks';
import { DEMO_MARKET } from '../demo/demo-market';
import { alwaysOpen, alwaysShut, TickPlayer } from '../demo/tick-player';
import { LiveWriter } from '../services/live/live-writer';
import { type MarketClock, REAL_CLOCK } from '../services/live/standings';
import type { Database } from '../store/connection/database';

const BATCH_INTERVAL_MS = 500;

export const RESTING_CLOCK: MarketClock = { ...REAL_CLOCK, timetable: alwaysShut };

export interface Playing {
  /** The server must go by this too. */
  readonly clock: MarketClock;
  stop(): Promise<void>;
}

/** Plays fictional ticks into the demo's store. It returns once the first have moved the indices. */
export async function playTicks(store: Database): Promise<Playing> {
  const clock = { ...REAL_CLOCK, timetable: alwaysOpen };
  const writer = new LiveWriter(store, clock);
  const player = new TickPlayer(DEMO_MARKET.seed);
  const play = (): Promise<unknown> =>
    writer.change(({ standings, book, now }) => {
      const baskets = standings.flatMap(({ basket }) => basket ?? []);
      return takeTicks(player.next(baskets, now), standings, book);
    });
  await play();
  const timer = setInterval(() => {
    play().catch((error: unknown) => console.error(`A batch of fictional ticks was lost: ${messageOf(error)}`));
  }, BATCH_INTERVAL_MS);
  return {
    clock,
    stop() {
      clearInterval(timer);
      return writer.idle();
    },
  };
}
