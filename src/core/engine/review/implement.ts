import { keepsOwnHoldings, setsWeights } from '../../definition/traits';
import { turnover } from '../../level/turnover';
import { WEIGHT_PLACES } from '../../values/decimal';
import { heldLines } from '../index-run';
import type { Pending } from '../index-state';
import type { Ledger } from '../ledger';
import type { Review } from '../results';
import type { ScheduledEvent } from '../scheduled-events';
import { rebalanceMembers } from './rebalance-members';
import { reconstitute } from './reconstitute';
import { setFactors } from './set-factors';

/**
 * Implements a review and its weights, or new weights alone. A review from before the launch has only its weights.
 */
export function implement(ledger: Ledger, event: ScheduledEvent, { announced, marks, scores, views }: Pending): void {
  const { run, rules, rates } = ledger;
  const cutOff = announced?.cutOff ?? marks?.rates.date;
  if (cutOff === undefined) return;
  const before = run.basket.lineValues(rates);
  const reweighs = event.kind === 'REVIEW' || event.rebalance === true;
  let changes: Pick<Review, 'additions' | 'deletions'> = { additions: [], deletions: [] };
  if (announced) changes = reconstitute(ledger, announced, scores);
  else if (reweighs && setsWeights(rules)) changes = rebalanceMembers(ledger, scores);
  const capping = marks && setFactors(ledger, { marks, scores, before, reweighs, assessed: views.get(cutOff) });
  if (!rules.capping && !keepsOwnHoldings(rules)) resetFactors(ledger);
  run.day.review = {
    kind: announced || changes.additions.length + changes.deletions.length > 0 ? 'REVIEW' : 'CAPPING',
    cutOff,
    implemented: event.implemented,
    ...changes,
    reserveList: announced?.reserveList ?? [],
    capping,
    turnover: turnover(before, run.basket.lineValues(rates))?.toFixed(WEIGHT_PLACES),
  };
}

/** Factors left from held weights, or from a capping that an amendment has ended, last until a review. */
function resetFactors(ledger: Ledger): void {
  for (const line of heldLines(ledger.run)) {
    const former = ledger.holding(line)?.factor;
    if (former === '1') continue;
    const reason = ledger.reason('capping', `factor changed from ${former} to 1, as the index is not capped`);
    ledger.amend(line, { code: 'SW', cause: 'review', reason }, { factor: '1' });
  }
}
