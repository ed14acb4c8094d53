import { Decimal, FACTOR_PLACES, ONE } from '../values/decimal';
import { compareText } from '../values/order';

/** A company or a line, with its investable market value. */
export interface Item {
  readonly key: string;
  readonly value: Decimal;
}

export interface Step {
  readonly name: string;
  readonly text: string;
  /** Those whose weight the step set. */
  readonly keys: readonly string[];
}

export interface WeightedItem {
  readonly key: string;
  readonly uncappedWeight: Decimal;
  readonly weight: Decimal;
  readonly factor: Decimal;
}

export interface Weighting {
  /** False where the limits could not all be met. */
  readonly satisfied: boolean;
  readonly steps: readonly Step[];
  readonly items: readonly WeightedItem[];
}

// Twenty equal companies weigh 5% each, not 5% and a unit in the 34th digit.
const ROUNDING_NOISE = new Decimal(10).pow(-FACTOR_PLACES - 12);

export function exceeds(weight: Decimal, limit: Decimal): boolean {
  return weight.minus(limit).gt(ROUNDING_NOISE);
}

export function largestFirst(a: Item, b: Item): number {
  return b.value.comparedTo(a.value) || compareText(a.key, b.key);
}

export function equalWeightsStep(items: readonly Item[], why: string): Step {
  return { name: 'equal weights', text: `${why}, so the weights are equal`, keys: items.map(({ key }) => key) };
}

/** An item with no value takes no part. */
export function unweighted({ key, value }: Item): WeightedItem {
  return { key, uncappedWeight: value, weight: value, factor: ONE };
}
