import type { Decrement } from '../definition/definition';
import { type Fixed, fixed, times } from '../values/fixed';

/** L × (1 + R − rate × t), or L × (1 + R) − points × t, where t is the calendar days gone by ÷ `dayCount`. */
export function decrement(
  { rate = '0', points = '0', dayCount }: Decrement,
  level: Fixed,
  move: Fixed,
  days: number,
): Fixed {
  const yearly = times(level, fixed(rate)) + fixed(points);
  return level + times(level, move) - (yearly * BigInt(days)) / BigInt(dayCount);
}
