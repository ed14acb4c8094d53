import type { IsoDate } from '../values/date';
import type { DecimalText } from '../values/decimal';
import { powerOfTen, type Scaled, toScaled } from '../values/scaled';

export const PRICE_PLACES = 32;
// Nearly every price is a whole number of 10^-8 that a JavaScript number holds exactly.
const SHORT_PLACES = 8;
const SHORT_TO_LONG = powerOfTen(PRICE_PLACES - SHORT_PLACES);
const TO_SHORT = [1e8, 1e7, 1e6, 1e5, 1e4, 1e3, 100, 10, 1];
const NOT_SHORT = -1;
const [POINT, ZERO] = [46, 48];

/** One line's closes on some dates. A day is a place among those. */
export class PriceColumn {
  private readonly short: Float64Array;
  private long?: Map<number, Scaled>;

  constructor(
    private readonly security: string,
    private readonly dates: readonly IsoDate[],
  ) {
    this.short = new Float64Array(dates.length).fill(NOT_SHORT);
  }

  /** The price can be a part of a longer text, so that no string is made for it. */
  set(day: number, text: DecimalText, start = 0, end = text.length): void {
    const short = (this.short[day] = shortOf(text, start, end));
    if (short === NOT_SHORT) (this.long ??= new Map()).set(day, toScaled(text.slice(start, end), PRICE_PLACES));
  }

  on(day: number): Scaled {
    const short = this.short[day] ?? NOT_SHORT;
    const price = short === NOT_SHORT ? this.long?.get(day) : BigInt(short) * SHORT_TO_LONG;
    if (price === undefined) throw new Error(`${this.security} is held with no price on ${this.dates[day]}`);
    return price;
  }

  /** Σ price × multiplier, from one day up to but not including another. */
  sumTimes(multipliers: readonly Scaled[], from: number, until: number): Scaled {
    let [shortSum, longSum] = [0n, 0n];
    for (let day = from; day < until; day++) {
      const short = this.short[day] as number;
      if (short === NOT_SHORT) longSum += this.on(day) * (multipliers[day] as Scaled);
      else shortSum += BigInt(short) * (multipliers[day] as Scaled);
    }
    return shortSum * SHORT_TO_LONG + longSum;
  }
}

function shortOf(text: string, start: number, end: number): number {
  let whole = 0;
  let places = 0;
  for (let at = start; at < end; at++) {
    const code = text.charCodeAt(at);
    if (code === POINT) places = end - at - 1;
    else if (code >= ZERO && code <= ZERO + 9) whole = whole * 10 + (code - ZERO);
    else return NOT_SHORT;
  }
  if (places > SHORT_PLACES) return NOT_SHORT;
  // The number only grows, so one that ends among the safe integers was never rounded.
  const short = whole * (TO_SHORT[places] as number);
  return short <= Number.MAX_SAFE_INTEGER ? short : NOT_SHORT;
}
