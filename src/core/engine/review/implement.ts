import { turnover } from '../../level/turnover';
import { WEIGHT_PLACES } from '../../values/decimal';
import { heldLines } from '../index-run';
import type { Pending } from '../index-state';
import type { Ledger } from '../ledger';
import type { ScheduledEvent } from '../scheduled-events';
import { applyCapping } from './apply-capping';
import { reconstitute } from './reconstitute';

/** Implements a review and its capping, or a capping alone. A review from before the launch has only its capping. */
export function implement(ledger: Ledger, event: ScheduledEvent, { announced, marks, views }: Pending): void {
  const { run, rules, rates } = ledger;
  const cutOff = announced?.cutOff ?? marks?.rates.date;
  if (cutOff === undefined) return;
  const before = run.basket.lineValues(rates);
  const changes = announced ? reconstitute(ledger, announced) : { additions: [], deletions: [] };
  const capping =
    rules.capping && marks && applyCapping(ledger, rules.capping, marks, views.get(cutOff) ?? run.market.state);
  if (!rules.capping) resetFactors(ledger);
  run.day.review = {
    kind: announced ? 'REVIEW' : 'CAPPING',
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
