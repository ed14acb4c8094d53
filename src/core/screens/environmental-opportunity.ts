import type { Screens } from '../definition/rules';
import type { EnvironmentalAnalysis } from '../facts/facts';
import { type Decimal, type DecimalText, decimal } from '../values/decimal';
import { percent } from '../values/wording';
import type { Screen } from './screen';

type Measures = readonly (readonly [Exclude<keyof EnvironmentalAnalysis, 'date' | 'company' | 'sector'>, string])[];

const RATIOS: Measures = [
  ['revenue', 'revenue'],
  ['investedCapital', 'invested capital'],
  ['ebitda', 'EBITDA'],
];
const EXCEPTIONS: Measures = [
  ['renewableCapacity', 'generating capacity'],
  ['recycledContent', 'product content'],
];

/** The EO test and its buffers: FTSE Environmental Opportunities Index Series, rules 4.4 and 4.5. */
export const environmentalOpportunity: Screen<Screens['environmentalOpportunity']> = (
  { above, enterAbove = above, leaveBelow },
  { company, incumbent },
  { market, occasion },
) => {
  const rule = 'environmentalOpportunity';
  const analysis = market.state.environmental.get(company);
  if (!analysis) return { passed: false, rule, text: 'it has no environmental analysis on file' };
  const best = environmentalShare(analysis);
  if (!best) return { passed: false, rule, text: `its environmental analysis of ${analysis.date} gives no ratio` };

  const figure = `${percent(best.given)} of its ${best.of} is environmental`;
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

interface Best {
  readonly share: Decimal;
  readonly given: DecimalText;
  readonly of: string;
}

/** The figure that the test reads. */
export function environmentalShare(analysis: EnvironmentalAnalysis): Best | undefined {
  return highest(analysis, EXCEPTIONS) ?? highest(analysis, RATIOS);
}

function highest(analysis: EnvironmentalAnalysis, measures: Measures): Best | undefined {
  let best: Best | undefined;
  for (const [measure, of] of measures) {
    const given = analysis[measure];
    if (given === undefined) continue;
    const share = decimal(given);
    if (!best || share.gt(best.share)) best = { share, given, of };
  }
  return best;
}
