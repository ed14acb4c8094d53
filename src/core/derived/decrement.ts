import type { Decrement } from '../definition/definition';
import { Decimal } from '../values/decimal';

/** L × (1 + R − rate × t), or L × (1 + R) − points × t, where t is the calendar days gone by ÷ `dayCount`. */
export function decrement(
  { rate = '0', points = '0', dayCount }: Decrement,
  level: Decimal,
  move: Decimal,
  days: number,
): Decimal {
  const yearly = level.times(rate).plus(points);
  return level.times(move.plus(1)).minus(yearly.times(days).div(dayCount));
}
