import { type Decimal, sum } from '../values/decimal';

export interface Bounded {
  readonly target: Decimal;
  readonly least: Decimal;
  readonly most: Decimal;
}

export function clamp(value: Decimal, least: Decimal, most: Decimal): Decimal {
  return value.lt(least) ? least : value.gt(most) ? most : value;
}

/**
 * The weights clamp(target × m) that sum to `total`, or come as near to it as the bounds allow. The sum is a straight
 * line in m between the points where an item meets a bound, so m is found exactly and not by iteration.
 */
export function scaleWithin(items: readonly Bounded[], total: Decimal): Decimal[] {
  const weightsAt = (multiplier: Decimal): Decimal[] =>
    items.map(({ target, least, most }) => clamp(target.times(multiplier), least, most));
  if (total.lte(sum(items.map(({ least }) => least)))) return items.map(({ least }) => least);
  if (total.gte(sum(items.map(({ most }) => most)))) return items.map(({ most }) => most);

  let corners = items
    .flatMap(({ target, least, most }) => [least.div(target), most.div(target)])
    .sort((a, b) => a.comparedTo(b));
  while (corners.length > 2) {
    const middle = corners.length >> 1;
    const short = sum(weightsAt(corners[middle] as Decimal)).lt(total);
    corners = short ? corners.slice(middle) : corners.slice(0, middle + 1);
  }
  const [low, high] = corners as [Decimal, Decimal];
  const atLow = sum(weightsAt(low));
  const rise = sum(weightsAt(high)).minus(atLow);
  return weightsAt(rise.isZero() ? low : low.plus(high.minus(low).times(total.minus(atLow)).div(rise)));
}
