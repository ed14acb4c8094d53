import { isReviewed } from '../../definition/traits';
import { lineOf } from '../../market/market';
import type { Ledger } from '../ledger';

/** An index that only follows a universe, and caps nothing itself, holds each member at the factor stated for it. */
export function takeFactors(ledger: Ledger, restated: readonly { readonly security: string }[]): void {
  const { run, rules } = ledger;
  const { universe, capping, weighting } = rules;
  if (universe === undefined || isReviewed(rules) || capping || weighting !== 'market-cap') return;
  for (const { security } of [...restated, ...run.day.changes.filter(({ code }) => code === 'CA')]) {
    const line = lineOf(run.market.state, security);
    const [factor, held] = [line.factors?.get(universe), ledger.holding(line)];
    if (factor === undefined || !held || held.factor === factor) continue;
    const reason = ledger.reason('capping', `its capping factor in ${universe} is stated as ${factor}`);
    ledger.amend(line, { code: 'SW', cause: 'capping', reason }, { factor });
  }
}
