import type { MarketClose } from '../../market/close-market';
import type { Line } from '../../market/line';
import { lineOf, type MarketView, snapshot } from '../../market/market';
import { exclusionOf } from '../../screens/involvement';
import { type IsoDate, later } from '../../values/date';
import { type DayRule, scheduledDay } from '../../values/schedule';
import { pendingFor, pendingKey } from '../agenda';
import { byId, type IndexRun, reasonOf, sourceLines } from '../index-run';
import type { Reason } from '../results';
import { announce, decide } from '../review/decide';
import { markNewLines, takeMarks } from '../review/marks';
import type { ScheduledEvent } from '../scheduled-events';

/** Gathers from today's close whatever the coming reviews, cappings and checks of exclusions need. */
export function prepareEvents(run: IndexRun, launched: IsoDate, close: MarketClose): void {
  const { state, market } = run;
  const today = close.date;
  for (const { marks } of state.pending.values()) if (marks) markNewLines(marks, close.newlyPriced);

  for (const event of run.agenda.from(today)) {
    if (event.effective <= today) continue;
    const reviews = event.kind === 'REVIEW' && event.cutOff >= launched;
    // No data is read from before the launch.
    const isToday = (date: IsoDate | undefined): boolean => date !== undefined && later(date, launched) === today;

    if (isToday(event.priceDate)) pendingFor(state, event).marks = takeMarks(market.state);
    if (event.kind === 'EXCLUSIONS' && isToday(event.cutOff))
      pendingFor(state, event).excluded = exclusions(run, event);
    const tiltReads = event.rules.capping?.method === 'tilt' && isToday(reviews ? event.cutOff : event.priceDate);
    const screenReads = reviews && today < event.cutOff && readOnDays(run, event).some(isToday);
    if (tiltReads || screenReads) pendingFor(state, event).views.set(today, snapshot(market.state));
    if (reviews && event.cutOff === today) cutOff(run, event, launched);
  }
}

const readOnDaysOf = new WeakMap<ScheduledEvent, IsoDate[]>();

function readOnDays({ market }: IndexRun, event: ScheduledEvent): IsoDate[] {
  let days = readOnDaysOf.get(event);
  if (!days) {
    const screens = Object.values(event.rules.screens ?? {}) as { readOn?: DayRule }[];
    days = screens.flatMap(({ readOn }) => (readOn ? scheduledDay(readOn, event.period, market.calendar) : []));
    readOnDaysOf.set(event, days);
  }
  return days;
}

function cutOff(run: IndexRun, event: ScheduledEvent, launched: IsoDate): void {
  const { rules, period, implemented, effective } = event;
  const pending = pendingFor(run.state, event);
  const viewOn = (readOn: DayRule | undefined): MarketView =>
    (readOn && pending.views.get(later(dayOf(readOn), launched))) || run.market.state;
  const days = new Map<DayRule, IsoDate>();
  const dayOf = (rule: DayRule): IsoDate =>
    days.get(rule) ?? (days.set(rule, scheduledDay(rule, period, run.market.calendar)).get(rule) as IsoDate);
  const outcome = decide(run, rules, reviewUniverse(run, event), {
    occasion: 'review',
    implemented,
    month: period.month,
    viewOn,
  });
  pending.announced = announce(run, rules, outcome, 'REVIEW', effective);
  for (const day of pending.views.keys()) if (day !== event.cutOff) pending.views.delete(day);
}

/** A child selects from its parent's announced list, where the parent's review takes effect no later than its own. */
export function reviewUniverse(run: IndexRun, event: ScheduledEvent): Line[] {
  const { parent, market } = run;
  const announced = parent?.agenda
    .from(run.day.date)
    .filter(({ effective }) => effective <= event.effective)
    .map((each) => parent.state.pending.get(pendingKey(each))?.announced)
    .findLast(Boolean);
  if (!announced) return sourceLines(run, event.rules);
  const selected = [...announced.verdicts.values()]
    .filter((verdict) => verdict.selected)
    .map(({ security }) => security);
  const ids = [...new Set([...selected, ...announced.joined])].filter((id) => !announced.left.has(id));
  return ids.map((id) => lineOf(market.state, id)).sort(byId);
}

function exclusions(run: IndexRun, { rules }: ScheduledEvent): Map<string, Reason> {
  const excluded = new Map<string, Reason>();
  const limits = rules.screens?.involvement ?? {};
  for (const company of run.market.state.involvement.keys()) {
    const finding = exclusionOf(company, limits, run.market.state);
    if (finding) excluded.set(company, reasonOf(run, rules, finding.rule, finding.text));
  }
  return excluded;
}
