import DecimalJs from 'decimal.js';

/** 34 significant digits, half to even, and never printed with an exponent. */
export const Decimal = DecimalJs.clone({
  precision: 34,
  rounding: DecimalJs.ROUND_HALF_EVEN,
  toExpNeg: -9e15,
  toExpPos: 9e15,
});
export type Decimal = DecimalJs;

/** A decimal in plain notation, such as `-0.25`. Facts and saved state hold figures so, and parse them on use. */
export type DecimalText = string;

export const ZERO = new Decimal(0);
export const ONE = new Decimal(1);

export const LEVEL_PLACES = 8;
export const WEIGHT_PLACES = 12;
export const FACTOR_PLACES = 16;

export function decimal(value: DecimalText | Decimal): Decimal {
  return typeof value === 'string' ? new Decimal(value) : value;
}

export function sum(values: Iterable<Decimal>): Decimal {
  let total = ZERO;
  for (const value of values) total = total.plus(value);
  return total;
}

/** A factor is rounded when it is set, so that the published one is the one in use. */
export function roundFactor(factor: Decimal): Decimal {
  return factor.toDecimalPlaces(FACTOR_PLACES);
}

/** Drops the last digits of a converted amount, so that EUR 90 at 0.9 to the dollar compares equal to USD 100. */
export function comparable(amount: Decimal): Decimal {
  return amount.toSignificantDigits(28);
}
