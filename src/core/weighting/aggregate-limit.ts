import type { Decimal } from '../values/decimal';
import { percent, roughPercent } from '../values/wording';
import type { CappedWeights, CappingOutcome } from './capped-weights';
import { fallBackTo, singleLimit } from './single-limit';
import { exceeds } from './weighting';

/**
 * 6/4.5/45, FTSE Green Revenues Index Series, rule 7.2.3: none above `limit`, and those above `threshold` no more than
 * `total` together. As many of the largest as possible may pass the threshold; the rest are held to it.
 */
export function aggregateLimit(
  weights: CappedWeights,
  limit: Decimal,
  threshold: Decimal,
  total: Decimal,
): CappingOutcome {
  const single = singleLimit(weights, limit);
  if (!single.satisfied || !exceeds(weights.totalAbove(threshold), total)) return single;

  for (let largest = weights.ranksAbove(threshold).length - 1; largest >= 0; largest--) {
    const attempt = weights.afresh();
    const held = holdRest(attempt, largest, limit, threshold);
    const together = attempt.totalAbove(threshold);
    if (attempt.exhausted || exceeds(together, total)) continue;
    attempt.steps.push(...weights.steps, {
      name: 'aggregate limit',
      text:
        `the largest ${largest} held to ${percent(limit)} and the rest to ${percent(threshold)}; ` +
        `those above ${percent(threshold)} now weigh ${roughPercent(together)}`,
      keys: held,
    });
    return { weights: attempt, satisfied: true };
  }
  return fallBackTo(limit, weights, `those above ${percent(threshold)} cannot be held to ${percent(total)}`);
}

function holdRest(weights: CappedWeights, largest: number, limit: Decimal, threshold: Decimal): string[] {
  const held: string[] = [];
  for (;;) {
    const keys = [
      ...weights.holdTo(threshold, (rank) => rank >= largest),
      ...weights.holdTo(limit, (rank) => rank < largest),
    ];
    if (keys.length === 0) return held;
    held.push(...keys);
  }
}
