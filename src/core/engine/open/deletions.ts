import { rulesOn } from '../../definition/definition';
import { sourceOf } from '../../definition/traits';
import { companyOf } from '../../market/line';
import { lineOf } from '../../market/market';
import type { MarketOpen } from '../../market/open-market';
import type { IsoDate } from '../../values/date';
import { byId, heldLines, isIncluded, isInSource } from '../index-run';
import type { Pending } from '../index-state';
import type { Ledger } from '../ledger';

/** A line leaves when its universe membership ends, or when the parent loses it outside a review. */
export function dropLeavers(ledger: Ledger, open: MarketOpen): void {
  const { parent } = ledger.run;
  const leavers = parent
    ? parent.day.changes.filter(({ code, cause }) => code === 'CD' && cause !== 'review')
    : open.facts.memberships.filter(({ joins }) => !joins);
  dropOutsiders(
    ledger,
    leavers.map(({ security }) => security),
  );
}

/** Drops whichever of these is held and is not in the source. A new spin-off is settled on its own day. */
export function dropOutsiders(ledger: Ledger, securities: readonly string[]): void {
  const { run, rules } = ledger;
  // On the day that a review brings in a new universe, the ledger still has the old rules.
  const comingRules = rulesOn(run.definition, run.day.date);
  for (const id of securities.toSorted()) {
    const line = lineOf(run.market.state, id);
    if (!ledger.holding(line) || isInSource(run, rules, line) || isInSource(run, comingRules, line)) continue;
    if (run.state.spinOffs.some(({ security }) => security === id)) continue;
    const reason = ledger.reason('deletion', `it is no longer in ${sourceOf(run.definition, rules)}`);
    ledger.remove(line, { cause: run.parent ? 'parent' : 'universe', reason });
  }
}

/** FTSE Environmental Opportunities AIM Index, rule 6.4.2. The ex-date is day 1, and the line leaves at its held price. */
export function dropLongSuspended(ledger: Ledger, { events }: MarketOpen): void {
  const { run, rules } = ledger;
  if (!rules.suspensions) return;
  const { maxDays } = rules.suspensions;
  const suspended = run.basket.linesWhere((held) => held.suspendedOn !== undefined);
  // Dealing that resumes on the day of the deletion comes too late.
  const since = new Map(suspended.map((line) => [line, line.suspendedOn]));
  const hasJustJoined = (id: string): boolean =>
    run.day.changes.some(({ code, security }) => code === 'CA' && security === id);
  for (const event of events) {
    if (event.kind === 'resumed' && !hasJustJoined(event.line.id)) since.set(event.line, event.suspendedOn);
  }
  for (const line of [...since.keys()].sort(byId)) {
    if (!isLongSuspended(ledger, since.get(line))) continue;
    const text = `it was suspended on ${since.get(line)}, and dealing did not resume within ${maxDays} calculation days`;
    ledger.remove(line, { cause: 'suspension', reason: ledger.reason('suspensions', text) });
  }
}

export function isLongSuspended({ run, rules: { suspensions } }: Ledger, suspendedOn: IsoDate | undefined): boolean {
  if (!suspensions || suspendedOn === undefined) return false;
  return run.day.date >= run.market.calendar.shift(suspendedOn, suspensions.maxDays);
}

/** FTSE Green Revenues Index Series, rule 4.4.2. */
export function dropExcluded(ledger: Ledger, { excluded }: Pending): void {
  for (const line of heldLines(ledger.run)) {
    const reason = excluded?.get(companyOf(line));
    if (reason && !isIncluded(ledger.run, line)) ledger.remove(line, { cause: 'exclusion', reason });
  }
}
