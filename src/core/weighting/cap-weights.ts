import type { LimitCapping } from '../definition/rules';
import { decimal } from '../values/decimal';
import { aggregateLimit } from './aggregate-limit';
import { CappedWeights, type CappingOutcome } from './capped-weights';
import { ladder } from './ladder';
import { singleLimit } from './single-limit';
import { type Item, largestFirst, unweighted, type Weighting } from './weighting';

/** Runs a capping method. Keys must differ, and the items come back in the order given. */
export function capWeights(capping: LimitCapping, items: readonly Item[]): Weighting {
  const ranked = items.filter(({ value }) => !value.isZero()).sort(largestFirst);
  if (ranked.length === 0) return { satisfied: true, steps: [], items: items.map(unweighted) };
  const { weights, satisfied } = runMethod(capping, new CappedWeights(ranked));
  const byKey = new Map(weights.result().map((item) => [item.key, item]));
  return { satisfied, steps: weights.steps, items: items.map((item) => byKey.get(item.key) ?? unweighted(item)) };
}

function runMethod(capping: LimitCapping, weights: CappedWeights): CappingOutcome {
  switch (capping.method) {
    case 'single':
      return singleLimit(weights, decimal(capping.limit));
    case 'ladder':
      return ladder(weights);
    case 'aggregate':
      return aggregateLimit(weights, decimal(capping.limit), decimal(capping.threshold), decimal(capping.total));
  }
}
