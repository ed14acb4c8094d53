import type { Close, Levels } from '../engine/results';
import type { Currency } from '../values/currency';
import { type Decimal, type DecimalText, LEVEL_PLACES } from '../values/decimal';
import { type Fixed, fixed, over, times, toDigits, toPlaces } from '../values/fixed';
import type { Rates } from '../values/rates';

/** A level as it is published: in one currency, and rounded. */
export interface ServedLevel {
  readonly price: DecimalText;
  readonly totalReturn: DecimalText;
  readonly netTotalReturn: DecimalText;
  readonly xdAdjustment: DecimalText;
  readonly marketCap?: DecimalText;
  readonly divisor?: DecimalText;
}

/** Units of the served currency for one of the index's. On the launch day, `previous` is that day's own rate. */
export interface Conversion {
  readonly launch: Fixed;
  readonly previous: Fixed;
  readonly today: Fixed;
}

/** A divisor can be 0.15 or 10^12, so it and the market value keep significant digits, not places. */
const VALUE_DIGITS = 20;

export function serveValue(value: Decimal): DecimalText {
  return toDigits(fixed(value.toString()), VALUE_DIGITS);
}

/** Throws an error that names the rate, if one is missing. */
export function conversion(from: Currency, to: Currency, launch: Rates, previous: Rates, today: Rates): Conversion {
  return { launch: launch.fixed(from, to), previous: previous.fixed(from, to), today: today.fixed(from, to) };
}

/** With no conversion, the level in the index's own currency. */
export function serveLevel(
  { levels, marketValue, divisor }: Pick<Close, 'levels' | 'marketValue' | 'divisor'>,
  into?: Conversion,
): ServedLevel {
  if (!into) return roundLevels(levels, marketValue, divisor);
  return roundLevels(convertLevels(levels, into), times(marketValue, into.today), times(divisor, into.launch));
}

/** LOCAL has no market value or divisor, and nor has an empty index. */
export function roundLevels(levels: Levels, marketValue: Fixed = 0n, divisor: Fixed = 0n): ServedLevel {
  return {
    price: toPlaces(levels.price, LEVEL_PLACES),
    totalReturn: toPlaces(levels.totalReturn, LEVEL_PLACES),
    netTotalReturn: toPlaces(levels.netTotalReturn, LEVEL_PLACES),
    xdAdjustment: toPlaces(levels.xd, LEVEL_PLACES),
    marketCap: divisor === 0n ? undefined : toDigits(marketValue, VALUE_DIGITS),
    divisor: divisor === 0n ? undefined : toDigits(divisor, VALUE_DIGITS),
  };
}

/**
 * Level × today's rate ÷ the launch day's, so that every currency starts at the base value. XD takes the previous
 * day's rate, which keeps TR(t) = TR(t−1) × P(t) ÷ (P(t−1) − XD) true in each currency.
 */
function convertLevels(levels: Levels, { launch, previous, today }: Conversion): Levels {
  const growth = over(today, launch);
  return {
    price: times(levels.price, growth),
    totalReturn: times(levels.totalReturn, growth),
    netTotalReturn: times(levels.netTotalReturn, growth),
    xd: (levels.xd * previous) / launch,
  };
}
