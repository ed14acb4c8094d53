import type { Capping, Tilt } from '../../definition/rules';
import { investabilityOf } from '../../float/investability';
import { companyOf, type Line } from '../../market/line';
import type { MarketView } from '../../market/market';
import { greenRevenueRatio } from '../../screens/green-revenues';
import { companyIndustries, UNCLASSIFIED } from '../../selection/industries';
import { Decimal, roundFactor, sum, WEIGHT_PLACES, ZERO } from '../../values/decimal';
import { groupBy } from '../../values/order';
import { roughPercent } from '../../values/wording';
import { capWeights } from '../../weighting/cap-weights';
import { tilt } from '../../weighting/tilt';
import { type Item, largestFirst, type Weighting } from '../../weighting/weighting';
import { heldLines, sourceLines, warn } from '../index-run';
import type { Marks } from '../index-state';
import type { Ledger } from '../ledger';
import type { CappingReport } from '../results';
import { markedValue } from './marks';

const WEIGHT_SUM_TOLERANCE = new Decimal('1e-24');

/**
 * Sets every constituent's factor, from today's holdings at the marked prices.
 *
 * @param assessed The market whose green revenues and industries a tilt reads.
 * @param uncapped The factors that the capping goes on top of, where the weighting has its own.
 */
export function applyCapping(
  ledger: Ledger,
  capping: Capping,
  marks: Marks,
  assessed: MarketView,
  uncapped?: ReadonlyMap<Line, Decimal>,
): CappingReport {
  const { run } = ledger;
  const groups = groupBy(
    heldLines(run).filter(({ unvalued }) => !unvalued),
    capping.method !== 'tilt' && capping.by === 'line' ? ({ id }) => id : companyOf,
  );
  const withOwn = (figure: Decimal, line: Line): Decimal => (uncapped ? figure.times(uncapped.get(line) ?? 1) : figure);
  const items = [...groups]
    .map(([key, lines]) => ({
      key,
      value: sum(lines.map((line) => withOwn(investableValue(ledger, marks, line), line))),
    }))
    .sort(largestFirst);
  const weighting =
    capping.method === 'tilt' ? tiltWeights(ledger, capping, items, marks, assessed) : capWeights(capping, items);
  const total = sum(weighting.items.map(({ weight }) => weight));
  if (!total.isZero() && total.minus(1).abs().gt(WEIGHT_SUM_TOLERANCE)) {
    throw new Error(`${run.definition.code}: the capped weights of ${run.day.date} sum to ${total}`);
  }
  if (!weighting.satisfied) {
    const why = weighting.steps.findLast(({ name }) => name === 'not satisfied' || name === 'equal weights')?.text;
    warn(run, 'capping', `The capping of ${run.day.date}, and perhaps later ones, could not meet every limit: ${why}.`);
  }

  const reported = weighting.items.map(({ key, uncappedWeight, weight, factor: exact }) => {
    const [lines, shared] = [groups.get(key) ?? [], exact.toString()];
    for (const line of lines) {
      const factor = uncapped ? roundFactor(withOwn(exact, line)).toString() : shared;
      const former = ledger.holding(line)?.factor;
      if (former === factor) continue;
      const text =
        `factor changed from ${former} to ${factor}: ${key} weighs ${roughPercent(weight)}, ` +
        `against ${roughPercent(uncappedWeight)} before limits, at the prices of ${marks.rates.date}`;
      ledger.amend(line, { code: 'SW', cause: 'capping', reason: ledger.reason('capping', text) }, { factor });
    }
    const securities = lines.map(({ id }) => id);
    return {
      key,
      securities,
      uncappedWeight: uncappedWeight.toFixed(WEIGHT_PLACES),
      weight: weight.toFixed(WEIGHT_PLACES),
      factor: shared,
    };
  });
  const { satisfied, steps } = weighting;
  return { method: capping.method, priceDate: marks.rates.date, satisfied, steps, items: reported };
}

function investableValue({ run, rules }: Ledger, marks: Marks, line: Line): Decimal {
  const { shares, investability } = run.state.holdings.get(line.id) ?? {
    shares: line.shares,
    ...investabilityOf(line, rules),
  };
  if (shares === undefined) return ZERO;
  return markedValue(marks, line, run.definition.currency, run.market.state, shares, investability);
}

/** The underlying is today's whole universe, before exclusions. */
function tiltWeights(
  ledger: Ledger,
  rule: Tilt,
  items: readonly Item[],
  marks: Marks,
  assessed: MarketView,
): Weighting {
  const members = sourceLines(ledger.run, ledger.rules, ledger.effective);
  const asAssessed = (line: Line): Line => ({
    ...line,
    profile: line.profile && { ...line.profile, icb: (assessed.lines.get(line.id)?.profile ?? line.profile).icb },
  });
  const industries = companyIndustries([...members, ...heldLines(ledger.run)].map(asAssessed));
  const industryOf = (company: string): string => industries.get(company) ?? UNCLASSIFIED;
  const underlying = new Map(
    [...groupBy(members, (line) => industryOf(companyOf(line)))].map(([industry, lines]) => [
      industry,
      sum(lines.map((line) => investableValue(ledger, marks, line))),
    ]),
  );
  const companies = items.map((item) => ({
    ...item,
    industry: industryOf(item.key),
    greenRevenues: greenRevenueRatio(assessed.greenRevenues.get(item.key)),
  }));
  return tilt(rule, companies, underlying);
}
