import type { TickBatch } from '../core/live/check-ticks';
import type { LiveBasket } from '../core/live/live-basket';
import { type Instant, londonTime } from '../core/live/london-time';
import type { Tick, TickKind } from '../core/live/tick-book';
import type { Timetable } from '../core/live/timetable';
import { type DecimalText, decimal } from '../core/values/decimal';
import { Random } from './random';

/** Each step's deviation and the furthest from the open, as fractions. Together they stay short of a hold at 10%. */
const MARKET = { step: 0.0002, reach: 0.02 };
const WALKS: Record<TickKind, { step: number; reach: number; beta: number }> = {
  price: { step: 0.0008, reach: 0.04, beta: 1 },
  rate: { step: 0.00005, reach: 0.005, beta: 0 },
};
const CHANCE_OF_A_TICK = 0.3;
const DIGITS = 6;

/** The demo's market never shuts, and every day is the one after its last close. */
export const alwaysOpen: Timetable = ({ nextDate }, now) => ({
  date: londonTime(now).date,
  ...(nextDate ? { phase: 'open' } : { phase: 'shut', reason: 'It has no next open.' }),
});

/** Without ticks it rests on its last close, whatever today's date: no later one is overdue. */
export const alwaysShut: Timetable = (_, now) => ({
  date: londonTime(now).date,
  phase: 'shut',
  reason: 'Start the demo with --live to see it move.',
});

/** Invents ticks: every price and rate wanders about its opening value. */
export class TickPlayer {
  private readonly random: Random;
  private market = 0;
  private readonly moves = new Map<string, number>();
  private date: string | undefined;

  constructor(seed: number) {
    this.random = new Random(seed);
  }

  /** A day's first batch prices everything, and later ones a part. */
  next(baskets: readonly LiveBasket[], time: Instant): TickBatch {
    const { date } = londonTime(time);
    const chance = date === this.date ? CHANCE_OF_A_TICK : 1;
    this.date = date;
    this.market = this.random.drift(this.market, MARKET.step, -MARKET.reach, MARKET.reach);
    const ticks = (kind: TickKind, openings: [string, DecimalText][]): Tick[] =>
      [...new Map(openings)]
        .filter(() => this.random.chance(chance))
        .map(([subject, opening]) => ({ kind, subject, value: this.step(kind, subject, opening), time, firm: true }));
    const prices = baskets.flatMap((basket) => [...basket.prices]);
    const rates = baskets.flatMap((basket) => [...basket.perUsd]);
    return { prices: ticks('price', prices), rates: ticks('rate', rates) };
  }

  private step(kind: TickKind, subject: string, opening: DecimalText): DecimalText {
    const { step, reach, beta } = WALKS[kind];
    const move = this.random.drift(this.moves.get(kind + subject) ?? 0, step, -reach, reach);
    this.moves.set(kind + subject, move);
    const growth = 1 + move + beta * this.market;
    return decimal(opening).times(growth).toSignificantDigits(DIGITS).toString();
  }
}
