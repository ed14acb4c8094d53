import { UserError } from '../errors';
import type { Definition } from './definition';
import type { Rules } from './rules';

/** Its composition is loaded, date by date, as weights or holdings. */
export function isGiven({ weighting }: Rules): boolean {
  return weighting === 'target' || weighting === 'holdings';
}

/** Its weights are equal, or worked out from an attribute. */
export function hasFormula({ weighting }: Rules): boolean {
  return weighting === 'equal' || typeof weighting === 'object';
}

/** It sets weights on some days, and in between they move with prices alone. */
export function setsWeights(rules: Rules): boolean {
  return hasFormula(rules) || rules.weighting === 'target';
}

/** What it holds of a line is its own affair, as a fund's is, and need not be the shares in issue. */
export function keepsOwnHoldings(rules: Rules): boolean {
  return hasFormula(rules) || isGiven(rules);
}

/** It chooses its constituents at its launch and on set days, and does not follow its universe day by day. */
export function isReviewed(rules: Rules): boolean {
  return Boolean(rules.reviews ?? rules.screens ?? rules.selection) || hasFormula(rules);
}

/** A rebalance takes every member that it can weigh, even one that has come since its price date. */
export function takesEveryMember(rules: Rules): boolean {
  return setsWeights(rules) && !(rules.reviews ?? rules.screens ?? rules.selection);
}

export function needsShares(rules: Rules): boolean {
  const { weighting, selection } = rules;
  if (weighting === 'market-cap' || (typeof weighting === 'object' && 'tilt' in weighting)) return true;
  return hasFormula(rules) && typeof selection?.rankBy === 'string';
}

export function weightingAttribute({ weighting }: Rules): string | undefined {
  if (typeof weighting === 'string') return undefined;
  return 'by' in weighting ? weighting.by : weighting.tilt;
}

export function rankingAttribute({ selection }: Rules): string | undefined {
  return typeof selection?.rankBy === 'object' ? selection.rankBy.attribute : undefined;
}

/** Every attribute that the rules read, and whether they need it as a number. */
export function attributesNamed(rules: Rules): { name: string; asNumber: boolean }[] {
  const screened = Object.entries(rules.screens?.attributes ?? {}).map(([name, limits]) => ({
    name,
    asNumber: (limits.atLeast ?? limits.atMost ?? limits.above ?? limits.below) !== undefined,
  }));
  const others = [weightingAttribute(rules), rankingAttribute(rules)];
  return [...screened, ...others.flatMap((name) => (name === undefined ? [] : { name, asNumber: true }))];
}

export function readsAttribute(rules: Rules, attribute: string): boolean {
  return attributesNamed(rules).some(({ name }) => name === attribute);
}

/** What an index draws from, as reasons name it. */
export function sourceOf({ parent }: Definition, rules: Rules): string {
  if (isGiven(rules)) return rules.weighting === 'target' ? 'its target weights' : 'its given holdings';
  return parent ?? rules.universe ?? 'its list of constituents';
}

/** An external or a derived index has levels alone. */
export function hasConstituents({ external, underlying }: Definition): boolean {
  return !external && !underlying;
}

export function whyNoConstituents({ underlying }: Definition): string {
  return underlying
    ? `its levels are derived from those of ${underlying.index}`
    : 'its levels are loaded, and not calculated';
}

/** For what cannot be had of an external or a derived index, such as "tracker file". */
export function requireConstituents(definition: Definition, wanted: string): void {
  if (hasConstituents(definition)) return;
  const kind = definition.external ? 'an external' : 'a derived';
  throw new UserError(
    'NO_CONSTITUENTS',
    `${definition.code} is ${kind} index, with levels alone, so it has no ${wanted}.`,
  );
}
