import type { Decimal } from '../values/decimal';
import { fromScaled, powerOfTen, type Scaled } from '../values/scaled';

const PLACES = 34;

/** One-way: half the sum of the changes in weight. An index that starts or ends empty has none. */
export function turnover(before: ReadonlyMap<string, Scaled>, after: ReadonlyMap<string, Scaled>): Decimal | undefined {
  const [totalBefore, totalAfter] = [total(before), total(after)];
  if (totalBefore === 0n || totalAfter === 0n) return undefined;
  // The rises in weight equal the falls, so either is half of all the change.
  let [risenFrom, risenTo] = [0n, 0n];
  for (const [id, value] of after) {
    const former = before.get(id) ?? 0n;
    if (value * totalBefore <= former * totalAfter) continue;
    risenFrom += former;
    risenTo += value;
  }
  const rise = risenTo * totalBefore - risenFrom * totalAfter;
  return fromScaled((rise * powerOfTen(PLACES)) / (totalBefore * totalAfter), PLACES);
}

function total(values: ReadonlyMap<string, Scaled>): Scaled {
  let sum = 0n;
  for (const value of values.values()) sum += value;
  return sum;
}
