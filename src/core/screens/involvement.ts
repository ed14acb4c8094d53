import type { Screens } from '../definition/rules';
import { ACTIVITIES } from '../facts/vocabulary';
import type { MarketView } from '../market/market';
import { decimal } from '../values/decimal';
import { percent } from '../values/wording';
import type { Finding, Screen } from './screen';

/** FTSE Green Revenues Index Series, Appendix A. */
export const involvement: Screen<Screens['involvement']> = (limits, { company }, { viewOn }) =>
  exclusionOf(company, limits, viewOn(limits.readOn));

export function exclusionOf(
  company: string,
  { above, atLeast }: NonNullable<Screens['involvement']>,
  view: MarketView,
): Finding | undefined {
  const shares = view.involvement.get(company);
  if (!shares) return undefined;
  for (const activity of ACTIVITIES) {
    const share = decimal(shares[activity] ?? '0');
    const [over, from] = [above?.[activity], atLeast?.[activity]];
    const limit =
      (over !== undefined && share.gt(over) && `above ${percent(over)}`) ||
      (from !== undefined && !share.isZero() && share.gte(from) && `at ${percent(from)} or more`);
    if (!limit) continue;
    const text = `its involvement in ${activity} was ${percent(share)} on ${view.rates.date}; a company is excluded ${limit}`;
    return { passed: false, rule: 'involvement', text };
  }
  return undefined;
}
