import { isGiven, isReviewed, sourceOf } from '../../definition/traits';
import { isPriced, type Line } from '../../market/line';
import { lineOf } from '../../market/market';
import type { MarketOpen } from '../../market/open-market';
import { reentry } from '../../screens/reentry';
import { canBeBought, notBought } from '../../screens/suspension';
import { byId, isExcluded, isInSource, overrideOf, possibleMembers, warn } from '../index-run';
import type { Ledger } from '../ledger';
import { isLongSuspended } from './deletions';

/** The lines that join between reviews. */
export function joins(ledger: Ledger, open: MarketOpen): void {
  const { run, rules } = ledger;
  if (isGiven(rules)) return;
  if (!isReviewed(rules)) return followSource(ledger, 'universe');

  const tested = new Set(run.state.newIssues.map(({ security }) => security));
  for (const { security, reason, passed } of run.state.newIssues) {
    const line = lineOf(run.market.state, security);
    if (!isPriced(line) || !isInSource(run, rules, line) || ledger.holding(line) || isExcluded(run, line)) continue;
    if (passed && canBeBought(line, rules)) ledger.add(line, { cause: 'new_issue', reason });
    else run.day.notes.push({ security, reason: passed ? ledger.reason('suspension', notBought(line)) : reason });
  }
  if (run.parent) return;
  for (const { security, universe, joins: joined } of open.facts.memberships) {
    const line = lineOf(run.market.state, security);
    if (joined && tested.has(security)) continue;
    if (universe !== rules.universe || ledger.holding(line) || joined !== isInSource(run, rules, line)) continue;
    const reason = joined
      ? ledger.reason(
          'newIssues',
          `it joined ${universe} on ${open.date}; between ${rules.reviews ? 'reviews' : 'rebalances'} that does not admit it`,
        )
      : ledger.reason('universe', `it left ${universe} on ${open.date}`);
    run.day.notes.push({ security, reason });
  }
}

/** An index with no reviews adds a member at the first open with a previous close and no takeover bar. */
export function followSource(ledger: Ledger, cause: 'universe' | 'launch'): void {
  const { run, rules } = ledger;
  const source = sourceOf(run.definition, rules);
  const outside: Line[] = [];
  for (const id of possibleMembers(run, rules)) {
    const line = run.state.holdings.has(id) ? undefined : run.market.state.lines.get(id);
    if (line && isInSource(run, rules, line) && !isLongSuspended(ledger, line.suspendedOn)) outside.push(line);
  }
  for (const line of outside.sort(byId)) {
    const override = overrideOf(run, line);
    const barred = override?.passed === false ? override : reentry(line, rules, run.day.date);
    if (!barred && isPriced(line) && !line.unvalued) {
      const reason = ledger.reason(override?.rule ?? 'universe', override?.text ?? `it is a member of ${source}`);
      ledger.add(line, { cause, reason });
    } else if (!run.state.waiting.has(`${line.id} ${barred?.text}`)) {
      const lacks = line.profile ? 'price' : 'securities row';
      const text = barred?.text ?? `it is a member of ${source}, and waits for a ${lacks}`;
      run.state.waiting.add(`${line.id} ${barred?.text}`);
      run.day.notes.push({ security: line.id, reason: ledger.reason(barred?.rule ?? 'universe', text) });
      if (barred || line.unvalued || line.leftOn !== undefined) continue;
      warn(
        run,
        `waits ${line.id}`,
        `${line.id} is in ${source} on ${run.day.date} but has no ${lacks} yet, so it waits until it has one.`,
      );
    }
  }
}
