import type { FloatBands } from '../definition/rules';
import { type DecimalText, decimal } from '../values/decimal';

/**
 * FTSE Environmental Opportunities AIM Index, rules 5.2.3 and 5.2.5. A float is rounded up to the top of its band.
 * A constituent moves to the next band only when it is more than the buffer inside it: from 30% it goes up above 35%,
 * and from 40% down below 25%. A move of more than one band is not buffered.
 *
 * @param current The band that a constituent is in.
 * @param eligibleAbove At or below this, there is no buffer: a constituent has its plain band until a review removes it.
 */
export function floatBand(
  freeFloat: DecimalText,
  { tops, buffer }: FloatBands,
  current?: DecimalText,
  eligibleAbove?: DecimalText,
): DecimalText {
  const float = decimal(freeFloat);
  const plain = tops.find((top) => float.lte(top)) ?? '1';
  if (current === undefined || !tops.includes(current)) return plain;
  if (eligibleAbove !== undefined && float.lte(eligibleAbove)) return plain;
  const move = tops.indexOf(plain) - tops.indexOf(current);
  if (move === 1) return float.gt(decimal(current).plus(buffer)) ? plain : current;
  if (move === -1) return float.lt(decimal(plain).minus(buffer)) ? plain : current;
  return plain;
}
