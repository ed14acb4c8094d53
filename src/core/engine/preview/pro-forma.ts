import type { Definition } from '../../definition/definition';
import { type PricedLine, weigh } from '../../level/weights';
import { lineOf, ratesOf } from '../../market/market';
import type { Calendar } from '../../values/calendar';
import type { IsoDate } from '../../values/date';
import type { DecimalText } from '../../values/decimal';
import { pendingFor, pendingKey } from '../agenda';
import { recordCapital } from '../close/record-trading';
import { heldLines, type IndexRun, newDay } from '../index-run';
import { Ledger } from '../ledger';
import { followParents } from '../open/hold-spin-offs';
import type { Review, Verdict } from '../results';
import { implement } from '../review/implement';
import { presentMarks } from '../review/marks';
import { takeCutOff } from '../review/take-cut-off';
import { type ScheduledEvent, scheduledEvents } from '../scheduled-events';
import { checkWhatIf, suppose, type WhatIf } from './what-if';

/** A review as it would come out if it were implemented at today's close. */
export interface ProForma extends Review {
  readonly date: IsoDate;
  readonly effective: IsoDate;
  readonly verdicts: ReadonlyMap<string, Verdict>;
  readonly lines: readonly (PricedLine & { readonly weight: DecimalText })[];
}

/** The first review to take effect after a day. */
export function nextReview(definition: Definition, calendar: Calendar, after: IsoDate): ScheduledEvent | undefined {
  // Once the rules stop changing, a year holds every kind of event that there will be.
  let spare = 12 * 3;
  for (const event of scheduledEvents(definition, calendar, after)) {
    if (event.kind === 'REVIEW') return event;
    if (event.effective > (definition.amendments.at(-1)?.from ?? after) && --spare === 0) break;
  }
  return undefined;
}

/** The review that has been announced and is not yet effective. It uses up the engine, which cannot go on. */
export function announcedProForma(run: IndexRun): ProForma | undefined {
  const event = nextReview(run.definition, run.market.calendar, run.day.date);
  return event && rehearse(run, event);
}

/** The next review, had its cut-off been today. It uses up the engine too. */
export function previewProForma(run: IndexRun, whatIf: WhatIf): ProForma | undefined {
  const next = nextReview(run.definition, run.market.calendar, run.day.date);
  if (!next) return undefined;
  checkWhatIf(run.market.state, whatIf);
  suppose(run.market.state, whatIf);
  const event = { ...next, rules: whatIf.rules ?? next.rules };
  decideToday(run, event, whatIf);
  return rehearse(run, event);
}

/** The parent's review that a child's selects from. */
function parentReview({ parent, market, day }: IndexRun, { effective }: ScheduledEvent): ScheduledEvent | undefined {
  const event = parent && nextReview(parent.definition, market.calendar, day.date);
  return event && event.effective <= effective ? event : undefined;
}

function decideToday(run: IndexRun, event: ScheduledEvent, whatIf: WhatIf): void {
  const above = parentReview(run, event);
  if (run.parent && above) decideToday(run.parent, above, whatIf);
  const { state, day } = run;
  const pending = pendingFor(state, event);
  state.previousScores = pending.announced?.previousScores ?? state.previousScores;
  // On its real cut-off a review reads some data on earlier days. On any other day it reads today's.
  if (event.cutOff !== day.date) pending.views.clear();
  for (const view of pending.views.values()) suppose(view, whatIf);
  if (event.rules.screens?.liquidity) recordCapital(run, event.rules);
  takeCutOff(run, event, state.launch?.date ?? day.date);
}

function rehearse(run: IndexRun, event: ScheduledEvent): ProForma | undefined {
  const { definition, market, state } = run;
  const pending = state.pending.get(pendingKey(event));
  if (!pending?.announced) return undefined;
  const above = parentReview(run, event);
  const { date } = run.day;
  state.pending.delete(pendingKey(event));
  run.day = newDay(date);
  const ledger = new Ledger(run, event.rules, event.effective);
  if (run.parent && above) rehearse(run.parent, above);
  implement(ledger, event, { ...pending, marks: presentMarks(market.state) });
  followParents(ledger);

  const held = heldLines(run).flatMap(({ id }) => {
    const [position, price] = [state.holdings.get(id), lineOf(market.state, id).close];
    return position && price !== undefined ? { security: id, position, price } : [];
  });
  const { weights } = weigh(held, definition.currency, ratesOf(market.state.rates));
  const lines = held.map((line, at) => ({ ...line, weight: weights[at] ?? '0' }));
  return {
    ...(run.day.review as Review),
    date,
    effective: event.effective,
    verdicts: pending.announced.verdicts,
    lines,
  };
}
