import { needsShares, sourceOf, takesEveryMember } from '../../definition/traits';
import { isPriced, type Line } from '../../market/line';
import { reentry } from '../../screens/reentry';
import { canBeBought } from '../../screens/suspension';
import { weighable } from '../../screens/weighable';
import { awaitsFirstTrade, heldLines, isExcluded, sourceLines } from '../index-run';
import type { Scores } from '../index-state';
import { Ledger } from '../ledger';
import { isLongSuspended } from '../open/deletions';
import type { Reason, Review } from '../results';

/** Where nothing is screened or ranked, a rebalance takes every member of its effective day that can be weighed. */
export function everyMember(ledger: Ledger, scores: Scores | undefined): Map<Line, Reason> {
  const { run, rules, effective } = ledger;
  if (!takesEveryMember(rules)) return new Map();
  const canJoin = (line: Line): boolean =>
    isPriced(line) &&
    !line.unvalued &&
    (line.shares !== undefined || !needsShares(rules)) &&
    (ledger.holding(line) !== undefined || canBeBought(line, rules)) &&
    !isLongSuspended(ledger, line.suspendedOn) &&
    !isExcluded(run, line, effective) &&
    !reentry(line, rules, ledger.rates.date) &&
    weighable(rules, scores?.get(line.id)).passed;
  const reason = ledger.reason(
    'universe',
    `it is in ${sourceOf(run.definition, rules)} on ${effective}, when the rebalance takes effect`,
  );
  return new Map(
    sourceLines(run, rules, effective)
      .filter(canJoin)
      .map((line) => [line, reason]),
  );
}

/** A rebalance that is no review changes the constituents only so that each can be weighed. */
export function rebalanceMembers(ledger: Ledger, scores: Scores | undefined): Pick<Review, 'additions' | 'deletions'> {
  const additions = [...everyMember(ledger, scores)].flatMap(([line, reason]) => {
    if (ledger.holding(line)) return [];
    ledger.add(line, { cause: 'review', reason });
    return { security: line.id, reason };
  });
  const deletions = heldLines(ledger.run).flatMap((line) => {
    const reason = whyUnweighable(ledger, line, scores);
    if (reason) ledger.remove(line, { cause: 'review', reason });
    return reason ? { security: line.id, reason } : [];
  });
  return { additions, deletions };
}

/** No rule drops a spun-off line that has not traded. */
export function whyUnweighable(ledger: Ledger, line: Line, scores: Scores | undefined): Reason | undefined {
  if (!scores || line.unvalued || awaitsFirstTrade(ledger.run, line)) return undefined;
  const { passed, rule, text } = weighable(ledger.rules, scores.get(line.id));
  return passed ? undefined : ledger.reason(rule, text);
}
