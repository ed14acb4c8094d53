import type { IndexRun } from '../../core/engine/index-run';
import type { Line } from '../../core/market/line';
import { type MarketState, ratesOf } from '../../core/market/market';
import type { Calendar } from '../../core/values/calendar';
import type { IsoDate } from '../../core/values/date';
import { type Fixed, fixed, over } from '../../core/values/fixed';
import { compareText } from '../../core/values/order';

const UNPRICED_LIMIT = fixed('0.1');
/** It is higher, since a close now and then is the same as the day before's. */
const STOPPED_LIMIT = fixed('0.2');
/** With the lines that were unchanged the day before too, as thinly traded ones often are. */
const UNCHANGED_LIMIT = fixed('0.5');

/** Some of an index's lines, heaviest first, and their weight together. */
export interface Part {
  readonly securities: readonly string[];
  readonly weight: Fixed;
}

/** A day on which too much of an index had no price, or the price of the day before. */
export interface StaleDay {
  readonly date: IsoDate;
  readonly unpriced: Part;
  readonly unchanged: Part;
  readonly nonePriced: boolean;
}

/** Judges one index's closes, a day after another. */
export class Freshness {
  /** The lines whose last close was the same as the one before. */
  private resting: ReadonlySet<Line>;

  /** @param calendars The holidays of exchanges and countries, by their codes. */
  constructor(
    private readonly run: IndexRun,
    private readonly calendars: (name: string) => Calendar,
  ) {
    this.resting = new Set(run.basket.linesWhere((line) => isUnchanged(line, run.market.state)));
  }

  /** Of the close that has just been made. Undefined if it is sound. */
  judge(): StaleDay | undefined {
    const { basket, market, book, day } = this.run;
    const due = basket.linesWhere((line) => this.shouldTrade(line, day.date));
    const unpriced = due.filter(({ closeDate }) => closeDate !== day.date);
    const unchanged = due.filter((line) => isUnchanged(line, market.state));
    const stopped = unchanged.filter((line) => !this.resting.has(line));
    this.resting = new Set(unchanged);
    const noneMoved = unpriced.length + unchanged.length === due.length;
    if (!book?.marketValue || (unpriced.length === 0 && unchanged.length < 2 && !noneMoved)) return undefined;

    const values = basket.lineValues(
      ratesOf(market.state.rates),
      new Set(noneMoved ? due : [...unpriced, ...unchanged]),
    );
    const valueOf = ({ id }: Line): Fixed => values.get(id) ?? 0n;
    const weightOf = (lines: readonly Line[]): Fixed =>
      over(
        lines.reduce((total, line) => total + valueOf(line), 0n),
        book.marketValue,
      );
    const stale =
      weightOf(noneMoved ? due : unpriced) >= UNPRICED_LIMIT ||
      (stopped.length > 1 && weightOf(stopped) >= STOPPED_LIMIT) ||
      (unchanged.length > 1 && weightOf(unchanged) >= UNCHANGED_LIMIT);
    if (!stale) return undefined;
    const partOf = (lines: readonly Line[]): Part => ({
      securities: lines
        .toSorted((a, b) => Number(valueOf(b) - valueOf(a)) || compareText(a.id, b.id))
        .map(({ id }) => id),
      weight: weightOf(lines),
    });
    return {
      date: day.date,
      unpriced: partOf(unpriced),
      unchanged: partOf(unchanged),
      nonePriced: unpriced.length === due.length,
    };
  }

  private shouldTrade({ suspendedOn, firstPriced, profile }: Line, date: IsoDate): boolean {
    // A line that was spun off has a value before it has a price.
    if (suspendedOn !== undefined || firstPriced === undefined) return false;
    return this.isOpen(profile?.exchange, date) && this.isOpen(profile?.country, date);
  }

  private isOpen(calendar: string | undefined, date: IsoDate): boolean {
    return !calendar || this.calendars(calendar).isOpen(date);
  }
}

function isUnchanged({ close, closeDate, place }: Line, { rates, earlier }: MarketState): boolean {
  return closeDate === rates.date && close === earlier.prices[place];
}
