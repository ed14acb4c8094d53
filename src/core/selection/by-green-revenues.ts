import type { Rules } from '../definition/rules';
import { investabilityOf } from '../float/investability';
import { fullCapitalisation } from '../market/capitalisation';
import type { Line } from '../market/line';
import { type MarketView, ratesOf } from '../market/market';
import { greenRevenueRatio } from '../screens/green-revenues';
import type { Currency } from '../values/currency';
import { comparable, sum, ZERO } from '../values/decimal';
import { groupBy } from '../values/order';
import { percent, roughPercent } from '../values/wording';
import { companyIndustries, UNCLASSIFIED } from './industries';
import type { Measure } from './ranking';

/**
 * FTSE Green Revenues Index Series, rules 7.1.1 and 7.1.2: GRR less its industry's mean, then investable value. The
 * mean is over the underlying's companies that have data, before exclusions; a company with none counts as 0.
 */
export function byGreenRevenues(
  underlying: readonly Line[],
  view: MarketView,
  rules: Rules,
  currency: Currency,
): Measure {
  const industries = companyIndustries(underlying);
  const assessed = [...industries.keys()].filter((company) => view.greenRevenues.has(company));
  const ratios = new Map(assessed.map((company) => [company, greenRevenueRatio(view.greenRevenues.get(company))]));
  const totals = new Map(
    [...groupBy(ratios, ([company]) => industries.get(company))].map(([industry, members]) => [
      industry,
      { count: members.length, total: sum(members.map(([, ratio]) => ratio)) },
    ]),
  );
  return (company, lines) => {
    // A company whose membership is only announced is measured against the means, and is no part of them.
    const industry =
      industries.get(company) ?? companyIndustries(lines.map(({ line }) => line)).get(company) ?? UNCLASSIFIED;
    const ratio = ratios.get(company) ?? greenRevenueRatio(view.greenRevenues.get(company));
    const { count, total } = totals.get(industry) ?? { count: 1, total: ZERO };
    // One division, last, so that equal figures come out equal.
    const demeaned = ratio.times(count).minus(total).div(count);
    const investable = lines.map(({ line }) =>
      fullCapitalisation(line, ratesOf(view.rates), currency).times(investabilityOf(line, rules).investability),
    );
    return {
      scores: [demeaned, comparable(sum(investable))],
      figure: `green revenues of ${percent(ratio)} against industry ${industry}'s mean of ${roughPercent(ratio.minus(demeaned))}`,
    };
  };
}
