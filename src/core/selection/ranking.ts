import { compareText, groupBy } from '../values/order';
import type { Candidate } from '../screens/screen';
import type { Decimal } from '../values/decimal';

export interface RankedCompany {
  readonly company: string;
  /** Its eligible lines. */
  readonly lines: readonly string[];
  readonly incumbent: boolean;
  readonly included?: boolean;
  readonly rank: number;
  /** What it was ranked on, and the same in words. */
  readonly score: Decimal | undefined;
  readonly figure: string;
}

/** Higher is better. Each score after the first only breaks ties. */
export type Measure = (company: string, lines: readonly Candidate[]) => { scores: Decimal[]; figure: string };

/** Best first. Ties go by company id. */
export function rankCompanies(eligible: readonly Candidate[], measure: Measure): RankedCompany[] {
  return [...groupBy(eligible, ({ company }) => company)]
    .map(([company, lines]) => ({ company, lines, ...measure(company, lines) }))
    .sort((a, b) => compareScores(b.scores, a.scores) || compareText(a.company, b.company))
    .map(({ company, lines, scores, figure }, position) => ({
      company,
      lines: lines.map(({ line }) => line.id),
      incumbent: lines.some(({ incumbent }) => incumbent),
      included: lines.some(({ included }) => included),
      rank: position + 1,
      score: scores[0],
      figure,
    }));
}

function compareScores(a: readonly Decimal[], b: readonly Decimal[]): number {
  for (const [position, score] of a.entries()) {
    const order = score.comparedTo(b[position] ?? score);
    if (order !== 0) return order;
  }
  return 0;
}
