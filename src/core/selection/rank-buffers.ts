import type { RuleName, Selection } from '../definition/rules';
import { ordinal } from '../values/wording';
import type { RankedCompany } from './ranking';

export interface Choice extends RankedCompany {
  readonly selected: boolean;
  readonly rule: RuleName;
  /** The threshold that decided. */
  readonly because: string;
}

/**
 * FTSE Environmental Opportunities Index Series, rules 5.2.2 to 5.2.4. A company enters at `enterAt` or better, and a
 * constituent leaves at `leaveAt` or worse. The lowest constituents then go, or the highest others come in, to keep
 * the count.
 */
export function rankBuffers(ranked: readonly RankedCompany[], { count, enterAt, leaveAt }: Selection): Choice[] {
  const entrants = ranked.filter(({ incumbent, rank }) => !incumbent && rank <= enterAt);
  const stayers = ranked.filter(({ incumbent, rank }) => incumbent && rank < leaveAt);
  const kept = new Set(ranked.filter(({ included }) => included));
  for (const company of [...entrants, ...stayers]) if (kept.size < count) kept.add(company);
  const topUps = new Set(ranked.filter((company) => !kept.has(company)).slice(0, Math.max(0, count - kept.size)));

  const choose = (company: RankedCompany): [selected: boolean, rule: RuleName, because: string] => {
    if (company.included) return [true, 'override', 'an override gives it a place'];
    if (topUps.has(company)) return [true, 'count', `it is needed to make up the ${count}`];
    const selected = kept.has(company);
    if (!selected && entrants.includes(company))
      return [false, 'count', `overrides leave it no place among the ${count}`];
    if (!company.incumbent) return [selected, 'enter', `a company enters at ${ordinal(enterAt)} or above`];
    if (!selected && company.rank < leaveAt) {
      return [false, 'count', `the lowest constituents make way, to keep the count at ${count}`];
    }
    return [selected, 'leave', `a constituent leaves at ${ordinal(leaveAt)} or below`];
  };
  return ranked.map((each) => {
    const { company, lines, incumbent, rank, score, figure } = each;
    const [selected, rule, because] = choose(each);
    return { company, lines, incumbent, rank, score, figure, selected, rule, because };
  });
}
