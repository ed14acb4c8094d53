import { recordPayouts } from '../../attributes/payouts';
import { rulesOn } from '../../definition/definition';
import { NO_INCOME } from '../../level/returns';
import type { MarketOpen } from '../../market/open-market';
import { pendingFor, pendingKey } from '../agenda';
import { heldLines, type IndexRun, newDay } from '../index-run';
import { Ledger } from '../ledger';
import { receiveGiven } from '../review/carry-given';
import { implementGiven } from '../review/hold-given';
import { implement } from '../review/implement';
import { adjustMarks } from '../review/marks';
import { dropExcluded, dropLeavers, dropLongSuspended, dropOutsiders } from './deletions';
import { fillVacancies } from './fill-vacancies';
import { followEvents } from './follow-events';
import { followParents, takeOwnTerms } from './hold-spin-offs';
import { refloat } from './hold-weight';
import { joins } from './joins';
import { applyOverrides, receiveOverrides } from './overrides';
import { resetDivisor } from './reset-divisor';
import { settleSpinOffs } from './settle-spin-offs';
import { takeDividends } from './take-dividends';
import { takeFactors } from './take-factors';

/** All that takes effect at an open, in its order, at the previous day's closes and rates. */
export function openIndex(run: IndexRun, open: MarketOpen): void {
  const { definition, state, book, parent } = run;
  run.day = newDay(open.date);
  run.income = NO_INCOME;
  const given = receiveGiven(run, open);
  const overrides = receiveOverrides(run, open);
  if (run.keepsPayouts) recordPayouts(state.payouts, open);
  if (!book) return;

  const due = run.agenda.from(open.date).filter(({ effective }) => effective === open.date);
  const [formerRules, rules] = [rulesOn(definition, run.market.state.rates.date), rulesOn(definition, open.date)];
  const constituentsBefore = state.holdings.size;
  // An amendment that starts with a review comes in through that review.
  const ledger = new Ledger(run, due.some(({ kind }) => kind === 'REVIEW') ? formerRules : rules);
  const scheduled = due.find(({ kind }) => kind !== 'EXCLUSION_CHECK');
  const pending = scheduled && pendingFor(state, scheduled);
  // At a review's own open, restoring the count does the work of filling vacancies.
  const replaceLeavers = (): void => {
    followParents(ledger);
    if (!pending?.announced) fillVacancies(ledger);
  };

  followEvents(ledger, open.events);
  takeOwnTerms(ledger);
  adjustMarks(state, open.events);
  applyOverrides(ledger, overrides);
  joins(ledger, open);
  dropLeavers(ledger, open);
  dropLongSuspended(ledger, open);
  for (const event of due) if (event.kind === 'EXCLUSION_CHECK') dropExcluded(ledger, pendingFor(state, event));
  settleSpinOffs(ledger);
  replaceLeavers();

  ledger.rules = rules;
  if (rules !== formerRules) for (const line of heldLines(run)) refloat(ledger, line, line.close);
  for (const event of due) state.pending.delete(pendingKey(event));
  if (!pending?.announced && (rules !== formerRules || parent?.day.review)) {
    dropOutsiders(ledger, [...state.holdings.keys()]);
    replaceLeavers();
  }
  if (given) implementGiven(ledger, given);
  else if (scheduled && pending) implement(ledger, scheduled, pending);
  takeFactors(ledger, open.facts.factors);
  followParents(ledger);

  run.book = resetDivisor(ledger, book, constituentsBefore, open.events);
  run.income = takeDividends(run, run.book, open.dividends);
}
