import type { LimitCapping } from '../../src/core/definition/rules';
import { type Decimal, decimal, sum } from '../../src/core/values/decimal';
import { capWeights } from '../../src/core/weighting/cap-weights';
import { familyOf, nth } from './engine';

export function cappingOf(code: string) {
  return familyOf(code).at(-1)!.rules.capping;
}

/** These percentages, and then `others` equal ones that make up 100. */
export function percentages(largest: number[], others: number) {
  const given = largest.map((value) => decimal(String(value)));
  return [...given, ...Array<Decimal>(others).fill(decimal('100').minus(sum(given)).div(others))];
}

export function asPercent({ weight }: { weight: Decimal }) {
  return weight.times(100).toDecimalPlaces(10).toNumber();
}

/** Runs a built-in index's capping on `percentages`, keyed by `nth`. */
export function capped(code: string, largest: number[], others: number) {
  const values = percentages(largest, others).map((value, at) => ({ key: nth(at + 1), value }));
  const { items, steps, satisfied } = capWeights(cappingOf(code) as LimitCapping, values);
  return { weights: items.map(asPercent), factors: items.map(({ factor }) => factor.toString()), steps, satisfied };
}

export function about(...figures: number[]) {
  return figures.map((figure) => expect.closeTo(figure, 8));
}
