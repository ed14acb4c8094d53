import { decimal } from '../values/decimal';
import { percent, roughPercent } from '../values/wording';
import type { CappedWeights, CappingOutcome } from './capped-weights';
import { fallBackTo, singleLimit } from './single-limit';
import { exceeds } from './weighting';

const CEILING = decimal('0.10');
const LARGE = decimal('0.05');
const LARGE_TOGETHER = decimal('0.40');

/** Ranks count from 0. */
const STAGE_2 = [
  { name: 'stage 2(b)', who: 'the second largest', limit: decimal('0.09'), chosen: (rank: number) => rank === 1 },
  { name: 'stage 2(c)', who: 'the third largest', limit: decimal('0.08'), chosen: (rank: number) => rank === 2 },
  { name: 'stage 2(d)', who: 'the fourth largest', limit: decimal('0.07'), chosen: (rank: number) => rank === 3 },
  { name: 'stage 2(e)', who: 'the fifth largest', limit: decimal('0.06'), chosen: (rank: number) => rank === 4 },
  { name: 'stage 2(f)', who: 'the sixth and below', limit: decimal('0.04'), chosen: (rank: number) => rank >= 5 },
];

/** The 5/10/40 ladder: FTSE Environmental Opportunities Index Series, section 10. */
export function ladder(weights: CappedWeights): CappingOutcome {
  const stage1 = singleLimit(weights, CEILING, 'stage 1');
  if (!stage1.satisfied || fortyPercentTestHolds(weights)) return stage1;

  // Stage 3 is this loop. A pass that caps nothing leaves 10 + 9 + 8 + 7 + 6 = 40% at most, so it ends.
  for (;;) {
    for (const { name, who, limit, chosen } of STAGE_2) {
      const keys = [...weights.holdTo(limit, chosen), ...weights.holdTo(CEILING)];
      if (weights.exhausted) return fallBackTo(CEILING, weights, `${name} leaves none uncapped to take the weight`);
      const large = roughPercent(weights.totalAbove(LARGE));
      weights.steps.push({ name, text: `${who} held to ${percent(limit)}; those above 5% now weigh ${large}`, keys });
      if (fortyPercentTestHolds(weights) && onlyTheLargestAtCeiling(weights)) return { weights, satisfied: true };
    }
  }
}

function fortyPercentTestHolds(weights: CappedWeights): boolean {
  return !exceeds(weights.totalAbove(LARGE), LARGE_TOGETHER);
}

function onlyTheLargestAtCeiling(weights: CappedWeights): boolean {
  return weights.ranksAtLeast(CEILING).every((rank) => rank === 0);
}
