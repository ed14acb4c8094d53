import { attributeIfKnown } from '../../attributes/attribute-of';
import type { Rules } from '../../definition/rules';
import { hasFormula, weightingAttribute } from '../../definition/traits';
import { workedOutOnce } from '../../market/market';
import { investabilityOf } from '../../float/investability';
import { companyOf, type Line } from '../../market/line';
import { weighable } from '../../screens/weighable';
import { decimal, Decimal, ONE, roundFactor, sum, ZERO } from '../../values/decimal';
import { type Fixed, toDigits } from '../../values/fixed';
import { roughPercent } from '../../values/wording';
import { formulaWeights } from '../../weighting/formulas';
import { attributeViewOf, heldLines, type IndexRun, isInSource } from '../index-run';
import type { Marks, Scores } from '../index-state';
import { Ledger, ownTerms } from '../ledger';
import { markedPrice, markedValue, presentMarks } from './marks';

/** What weights are set from. */
export interface Basis {
  readonly marks: Marks;
  readonly scores?: Scores;
  /** Each line's value before the review changed anything. */
  readonly before?: ReadonlyMap<string, Fixed>;
}

/** The attribute that the index is weighted by, for every line that could be a constituent when it is used. */
export function takeScores(run: IndexRun, rules: Rules): Scores | undefined {
  const name = weightingAttribute(rules);
  if (name === undefined) return undefined;
  const read = (): Scores => {
    const scores: Scores = new Map();
    const view = attributeViewOf(run);
    for (const line of run.market.state.lines.values()) {
      const attribute = attributeIfKnown(view, line, name);
      if (attribute) scores.set(line.id, attribute);
    }
    return scores;
  };
  // Payouts are each index's own record.
  return run.keepsPayouts
    ? read()
    : new Map(workedOutOnce(run.market, `scores ${run.definition.currency} ${name}`, read));
}

/**
 * The factors that give the constituents their target weights at the marked prices. Each is its line's weight over
 * its share of the market value. A spun-off line that has no target, and is on its way out, keeps the weight that it has.
 */
export function targetFactors(ledger: Ledger, { marks, scores, before }: Basis): Map<Line, Decimal> {
  const { run, rules } = ledger;
  const targets = targetWeights(ledger, marks, scores);
  const reason = ledger.reason('shares', 'it takes its own share count and float as the weights are set');
  for (const line of targets.keys())
    ledger.resize(line, { cause: 'shares', reason }, ownTerms(line, rules, line.shares));
  const values = new Map([...targets.keys()].map((line) => [line, heldValue(ledger, marks, line)]));
  const total = sum(values.values());
  const factors = new Map([...values].map(([line, value]) => [line, total.times(targets.get(line) ?? 0).div(value)]));

  const passing = heldLines(run).filter((line) => !line.unvalued && !targets.has(line));
  if (passing.length === 0) return factors;
  const today = presentMarks(run.market.state);
  const worth = sum([...factors].map(([line, factor]) => heldValue(ledger, today, line).times(factor)));
  const worthBefore = [...(before ?? [])].reduce(
    (all, [id, value]) => (passing.some((line) => line.id === id) ? all : all + value),
    0n,
  );
  const growth = worth.isZero() || worthBefore === 0n ? ONE : worth.div(toDigits(worthBefore));
  for (const line of passing) factors.set(line, growth.times(ledger.holding(line)?.factor ?? 1));
  return factors;
}

/** Lines that join between rebalances take their target weights at the last closes, and the rest make room pro rata. */
export function weighJoiners(ledger: Ledger, joiners: readonly Line[]): void {
  const { run, rules } = ledger;
  const marks = presentMarks(run.market.state);
  const targets = targetWeights(ledger, marks, takeScores(run, rules));
  const others = heldLines(run).filter((line) => !joiners.includes(line));
  const worth = sum(others.map((line) => heldValue(ledger, marks, line).times(ledger.holding(line)?.factor ?? 0)));
  const share = sum(others.map((line) => targets.get(line) ?? ZERO));
  for (const line of joiners) {
    const weight = targets.get(line);
    if (!weight) continue;
    const whole = share.isZero() ? Decimal.max(worth, ONE) : worth.div(share);
    const factor = roundFactor(weight.times(whole).div(heldValue(ledger, marks, line))).toString();
    const reason = ledger.reason(
      'weighting',
      `factor set to ${factor}, so that it joins at its target weight of ${roughPercent(weight)}`,
    );
    ledger.resize(line, { cause: 'override', reason }, { factor });
  }
}

/** They sum to 1, unless none is above 0. A line with no value takes no part. */
function targetWeights(ledger: Ledger, marks: Marks, scores: Scores | undefined): Map<Line, Decimal> {
  const { run, rules, effective } = ledger;
  const price = (line: Line): Decimal => markedPrice(marks, line, run.definition.currency, run.market.state);
  const lines = heldLines(run).filter(
    (line) =>
      !line.unvalued &&
      isInSource(run, rules, line, effective) &&
      !price(line).isZero() &&
      weighable(rules, scores?.get(line.id)).passed,
  );
  const weighed = lines.map((line) => ({
    id: line.id,
    company: companyOf(line),
    investable:
      line.shares === undefined
        ? undefined
        : price(line)
            .times(line.shares)
            .times(investabilityOf(line, rules, ledger.holding(line)?.band).investability),
    attribute: scores?.get(line.id),
  }));
  const byFormula = hasFormula(rules) ? formulaWeights(rules.weighting, weighed) : undefined;
  const sizeOf = ({ id }: Line): Decimal =>
    byFormula?.get(id) ?? decimal(run.state.given?.lines.get(id)?.amount ?? '0');
  const total = sum(lines.map(sizeOf));
  return new Map(total.isZero() ? [] : lines.map((line) => [line, sizeOf(line).div(total)]));
}

/** Before its factor. */
export function heldValue(ledger: Ledger, marks: Marks, line: Line): Decimal {
  const { definition, market } = ledger.run;
  const { shares = '0', investability = '0' } = ledger.holding(line) ?? {};
  return markedValue(marks, line, definition.currency, market.state, shares, investability);
}
