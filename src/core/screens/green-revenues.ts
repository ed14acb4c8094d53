import type { Screens } from '../definition/rules';
import type { GreenRevenue } from '../facts/facts';
import { type Decimal, decimal, sum } from '../values/decimal';
import { percent } from '../values/wording';
import type { Screen } from './screen';

/** GRR, FTSE Green Revenues Index Series, rule 6.4.1: a company's green revenues outside tier 3. */
export function greenRevenueRatio(assessment: readonly GreenRevenue[] = []): Decimal {
  return sum(assessment.filter(({ tier }) => tier !== '3').map(({ share }) => decimal(share)));
}

/** FTSE Green Revenues Index Series, rules 6.5.1 to 6.5.3. */
export const greenRevenues: Screen<Screens['greenRevenues']> = (
  { atLeast, leaveBelow, microSectors, sources, readOn },
  { company, incumbent },
  { viewOn },
) => {
  const eligible = viewOn(readOn)
    .greenRevenues.get(company)
    ?.filter((row) => (microSectors?.includes(row.microSector) ?? true) && (sources?.includes(row.source) ?? true));
  const ratio = greenRevenueRatio(eligible);
  const buffered = incumbent && leaveBelow !== undefined;
  const threshold = buffered
    ? `a constituent leaves below ${percent(leaveBelow)}`
    : `${percent(atLeast)} or more is needed`;
  const text = `its eligible green revenues are ${percent(ratio)}; ${threshold}`;
  return { passed: ratio.gte(buffered ? leaveBelow : atLeast), rule: 'greenRevenues', text };
};
