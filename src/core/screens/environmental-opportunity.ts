import type { Screens } from '../definition/rules';
import type { EnvironmentalAnalysis } from '../facts/facts';
import { type Decimal, decimal } from '../values/decimal';
import { percent } from '../values/wording';
import type { Screen } from './screen';

const RATIOS = { revenue: 'revenue', investedCapital: 'invested capital', ebitda: 'EBITDA' } as const;
const EXCEPTIONS = { renewableCapacity: 'generating capacity', recycledContent: 'product content' } as const;

/** The EO test and its buffers: FTSE Environmental Opportunities Index Series, rules 4.4 and 4.5. */
export const environmentalOpportunity: Screen<Screens['environmentalOpportunity']> = (
  { above, enterAbove = above, leaveBelow },
  { company, incumbent },
  { market, occasion },
) => {
  const rule = 'environmentalOpportunity';
  const analysis = market.state.environmental.get(company);
  if (!analysis) return { passed: false, rule, text: 'it has no environmental analysis on file' };
  const best = highest(analysis, EXCEPTIONS) ?? highest(analysis, RATIOS);
  if (!best) return { passed: false, rule, text: `its environmental analysis of ${analysis.date} gives no ratio` };

  const figure = `${percent(best.share)} of its ${best.of} is environmental`;
  if (incumbent && leaveBelow !== undefined) {
    return {
      passed: best.share.gte(leaveBelow),
      rule,
      text: `${figure}; a constituent leaves below ${percent(leaveBelow)}`,
    };
  }
  const threshold = occasion === 'review' && !incumbent ? enterAbove : above;
  return { passed: best.share.gt(threshold), rule, text: `${figure}; more than ${percent(threshold)} is needed` };
};

function highest(
  analysis: EnvironmentalAnalysis,
  measures: typeof RATIOS | typeof EXCEPTIONS,
): { share: Decimal; of: string } | undefined {
  let best: { share: Decimal; of: string } | undefined;
  for (const [measure, of] of Object.entries(measures)) {
    const given = analysis[measure as keyof typeof RATIOS | keyof typeof EXCEPTIONS];
    const share = given === undefined ? undefined : decimal(given);
    if (share && (!best || share.gt(best.share))) best = { share, of };
  }
  return best;
}
