import type { Leverage } from '../definition/definition';
import { type Fixed, fixed, FIXED_ONE, times } from '../values/fixed';

/**
 * L × (1 + factor × R + ((1 − factor) × r − cost) × t). At a factor of 2 the index borrows its own value at the yearly
 * rate r, and at −1 it earns r on twice its value.
 */
export function leverage(
  { factor, cost = '0', dayCount }: Leverage,
  level: Fixed,
  move: Fixed,
  days: number,
  interest: Fixed,
): Fixed {
  const yearly = times(FIXED_ONE - fixed(factor), interest) - fixed(cost);
  return level + times(level, times(fixed(factor), move) + (yearly * BigInt(days)) / BigInt(dayCount));
}
