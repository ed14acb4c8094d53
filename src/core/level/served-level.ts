import type { Close, Levels } from '../engine/results';
import type { Currency } from '../values/currency';
import { type Decimal, type DecimalText, LEVEL_PLACES } from '../values/decimal';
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
  readonly launch: Decimal;
  readonly previous: Decimal;
  readonly today: Decimal;
}

/** A divisor can be 0.15 or 10^12, so it and the market value keep significant digits, not places. */
const VALUE_DIGITS = 20;

export function serveValue(value: Decimal): DecimalText {
  return value.toSignificantDigits(VALUE_DIGITS).toString();
}

/** Throws an error that names the rate, if one is missing. */
export function conversion(from: Currency, to: Currency, launch: Rates, previous: Rates, today: Rates): Conversion {
  return { launch: launch.rate(from, to), previous: previous.rate(from, to), today: today.rate(from, to) };
}

/**
 * Level × today's rate ÷ the launch day's, so that every currency starts at the base value. XD takes the previous
 * day's rate, which keeps TR(t) = TR(t−1) × P(t) ÷ (P(t−1) − XD) true in each currency.
 */
export function convertLevels(levels: Levels, { launch, previous, today }: Conversion): Levels {
  const growth = today.div(launch);
  return {
    price: levels.price.times(growth),
    totalReturn: levels.totalReturn.times(growth),
    netTotalReturn: levels.netTotalReturn.times(growth),
    xd: levels.xd.isZero() ? levels.xd : levels.xd.times(previous).div(launch),
  };
}

/** With no conversion, the level in the index's own currency. */
export function serveLevel(close: Pick<Close, 'levels' | 'marketValue' | 'divisor'>, into?: Conversion): ServedLevel {
  const { levels, marketValue, divisor } = close;
  const served = roundLevels(into ? convertLevels(levels, into) : levels);
  if (divisor.isZero()) return served;
  return {
    ...served,
    marketCap: serveValue(into ? marketValue.times(into.today) : marketValue),
    divisor: serveValue(into ? divisor.times(into.launch) : divisor),
  };
}

export function roundLevels(levels: Levels): ServedLevel {
  return {
    price: levels.price.toFixed(LEVEL_PLACES),
    totalReturn: levels.totalReturn.toFixed(LEVEL_PLACES),
    netTotalReturn: levels.netTotalReturn.toFixed(LEVEL_PLACES),
    xdAdjustment: levels.xd.toFixed(LEVEL_PLACES),
  };
}
