import type { Tilt } from '../definition/rules';
import { type Decimal, decimal, ONE, roundFactor, sum, ZERO } from '../values/decimal';
import { groupBy } from '../values/order';
import { percent, roughPercent } from '../values/wording';
import { type Bounded, clamp, scaleWithin } from './scale-within';
import { equalWeightsStep, exceeds, type Item, type Step, unweighted, type Weighting } from './weighting';

export interface TiltedCompany extends Item {
  readonly industry: string;
  readonly greenRevenues: Decimal;
}

type Target = TiltedCompany & Bounded;

interface Stage<Result> {
  readonly result: Result;
  readonly steps: Step[];
  readonly satisfied: boolean;
}

/**
 * FTSE Green Revenues Index Series, rule 7.1.3. The targets are value × (1 + GRR)^power. The weights are the nearest
 * to them, in relative entropy, that keep to the floor, the limit and the industry bounds: clamp(target × m), with one
 * m for every industry that is not on a bound. The factor is the weight over that in the underlying (rule 10.3.1).
 *
 * @param underlying The investable value of each industry of the underlying index.
 */
export function tilt(
  rule: Tilt,
  companies: readonly TiltedCompany[],
  underlying: ReadonlyMap<string, Decimal>,
): Weighting {
  const targets = companies
    .filter(({ value }) => !value.isZero())
    .map((company) => ({
      ...company,
      target: company.value.times(company.greenRevenues.plus(1).pow(rule.power)),
      least: decimal(rule.floor),
      most: decimal(rule.limit),
    }));
  if (targets.length === 0) return { satisfied: true, steps: [], items: companies.map(unweighted) };

  const targetTotal = sum(targets.map(({ target }) => target));
  const underlyingValue = sum(underlying.values());
  const underlyingTotal = underlyingValue.isZero() ? sum(targets.map(({ value }) => value)) : underlyingValue;
  const industryWeights = new Map([...underlying].map(([industry, value]) => [industry, value.div(underlyingTotal)]));
  const { result: weights, steps, satisfied } = solve(rule, targets, industryWeights);

  const byKey = new Map(
    targets.map(({ key, value, target }) => {
      const weight = weights.get(key) ?? ZERO;
      const factor = roundFactor(weight.times(underlyingTotal).div(value));
      return [key, { key, uncappedWeight: target.div(targetTotal), weight, factor }];
    }),
  );
  return { satisfied, steps, items: companies.map((company) => byKey.get(company.key) ?? unweighted(company)) };
}

function solve(rule: Tilt, targets: Target[], industryWeights: Map<string, Decimal>): Stage<Map<string, Decimal>> {
  const count = targets.length;
  if (decimal(rule.limit).times(count).lt(1) || decimal(rule.floor).times(count).gt(1)) {
    const why = `${count} cannot each weigh between ${percent(rule.floor)} and ${percent(rule.limit)}`;
    const result = new Map(targets.map(({ key }) => [key, ONE.div(count)]));
    return { result, steps: [equalWeightsStep(targets, why)], satisfied: false };
  }

  const { result: bounded, steps, satisfied } = withinIndustryBounds(rule, targets, industryWeights);
  const weights = scaleWithin(bounded, ONE);
  const result = new Map(bounded.map(({ key }, at) => [key, weights[at] ?? ZERO]));
  for (const bound of ['limit', 'floor'] as const) {
    const keys = [...result].filter(([, weight]) => isOn(weight, decimal(rule[bound]))).map(([key]) => key);
    steps.push({ name: bound, text: `${keys.length} at ${percent(rule[bound])}`, keys });
  }
  for (const [industry, members] of groupBy(bounded, (target) => target.industry)) {
    const keys = members.map(({ key }) => key);
    const weight = sum(keys.map((key) => result.get(key) ?? ZERO));
    const inUnderlying = industryWeights.get(industry) ?? ZERO;
    if (!isOn(weight.minus(inUnderlying).abs(), decimal(rule.industryBand))) continue;
    const text = `industry ${industry} held at ${roughPercent(weight)}, against ${roughPercent(inUnderlying)} in the underlying`;
    steps.push({ name: 'industry bound', text, keys });
  }
  return { result, steps, satisfied };
}

/** Narrows each company's range to its weights when its industry stands on its lower and on its upper bound. */
function withinIndustryBounds(rule: Tilt, targets: Target[], industryWeights: Map<string, Decimal>): Stage<Target[]> {
  const byIndustry = groupBy(targets, ({ industry }) => industry);
  const steps: Step[] = [];
  const narrowed: Target[] = [];
  for (const industry of [...new Set([...byIndustry.keys(), ...industryWeights.keys()])].sort()) {
    const members = byIndustry.get(industry) ?? [];
    const inUnderlying = industryWeights.get(industry) ?? ZERO;
    const [lower, upper] = [inUnderlying.minus(rule.industryBand), inUnderlying.plus(rule.industryBand)];
    const [least, most] = [decimal(rule.floor).times(members.length), decimal(rule.limit).times(members.length)];
    if (exceeds(lower, most) || exceeds(least, upper)) {
      const text =
        `industry ${industry} is ${roughPercent(inUnderlying)} of the underlying, ` +
        `and its ${members.length} selected can come no nearer than ${percent(clamp(inUnderlying, least, most))}`;
      steps.push({ name: 'not satisfied', text, keys: members.map(({ key }) => key) });
    }
    const [onLower, onUpper] = [scaleWithin(members, lower), scaleWithin(members, upper)];
    narrowed.push(
      ...members.map((member, at) => ({ ...member, least: onLower[at] ?? ZERO, most: onUpper[at] ?? ZERO })),
    );
  }
  if (exceeds(sum(narrowed.map(({ least }) => least)), ONE) || exceeds(ONE, sum(narrowed.map(({ most }) => most)))) {
    steps.push({ name: 'not satisfied', text: 'the industry bounds cannot hold together, and are dropped', keys: [] });
    return { result: targets, steps, satisfied: false };
  }
  return { result: narrowed, steps, satisfied: steps.length === 0 };
}

function isOn(weight: Decimal, bound: Decimal): boolean {
  return !exceeds(weight, bound) && !exceeds(bound, weight);
}
