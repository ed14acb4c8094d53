import type { Leverage } from '../definition/definition';
import { Decimal, type DecimalText, ONE } from '../values/decimal';

/**
 * L × (1 + factor × R + ((1 − factor) × r − cost) × t). At a factor of 2 the index borrows its own value at the yearly
 * rate r, and at −1 it earns r on twice its value.
 */
export function leverage(
  { factor, cost = '0', dayCount }: Leverage,
  level: Decimal,
  move: Decimal,
  days: number,
  interest: DecimalText,
): Decimal {
  const financing = ONE.minus(factor).times(interest).minus(cost).times(days).div(dayCount);
  return level.times(move.times(factor).plus(financing).plus(1));
}
