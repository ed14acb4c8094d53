import type { Decimal } from '../values/decimal';
import { percent } from '../values/wording';
import type { CappedWeights, CappingOutcome } from './capped-weights';
import { equalWeightsStep } from './weighting';

/** FTSE4Good Environmental Leaders Europe 40 Index, rule 5.6.1: cap at the limit until none is above it. */
export function singleLimit(weights: CappedWeights, limit: Decimal, name = 'limit'): CappingOutcome {
  const count = weights.ranked.length;
  if (limit.times(count).lt(1)) {
    weights.makeEqual();
    weights.steps.push(equalWeightsStep(weights.ranked, `${count} cannot each weigh ${percent(limit)} or less`));
    return { weights, satisfied: false };
  }
  const keys = weights.holdTo(limit);
  weights.steps.push({ name, text: `${keys.length} capped at ${percent(limit)}`, keys });
  return { weights, satisfied: true };
}

/** Where a method's further limits cannot be met, its single limit stands alone. */
export function fallBackTo(limit: Decimal, weights: CappedWeights, why: string): CappingOutcome {
  const fallback = singleLimit(weights.afresh(), limit).weights;
  fallback.steps.push({ name: 'not satisfied', text: `${why}, so only ${percent(limit)} is applied`, keys: [] });
  return { weights: fallback, satisfied: false };
}
