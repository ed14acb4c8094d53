import type { Line } from '../../market/line';
import { lineOf, type MarketView } from '../../market/market';
import { type IsoDate, later } from '../../values/date';
import { type DayRule, scheduledDay } from '../../values/schedule';
import { pendingFor, pendingKey } from '../agenda';
import { byId, type IndexRun, isIncluded, overrideOf, sourceLines } from '../index-run';
import type { ScheduledEvent } from '../scheduled-events';
import { announce, decide } from './decide';
import { takeScores } from './set-weights';

/** Decides a review at today's close, and announces it. */
export function takeCutOff(run: IndexRun, event: ScheduledEvent, launched: IsoDate): void {
  const { rules, period, cutOff, implemented, effective } = event;
  const pending = pendingFor(run.state, event);
  const viewOn = (readOn: DayRule | undefined): MarketView => {
    const day = readOn && readOnDays(run, event).get(readOn);
    return (day && pending.views.get(later(day, launched))) || run.market.state;
  };
  const occasion = {
    occasion: 'review',
    implemented,
    month: period.month,
    scheduledCutOff: cutOff,
    viewOn,
    overrideOf: (line: Line) => overrideOf(run, line, effective),
  } as const;
  pending.scores = takeScores(run, rules);
  pending.announced = announce(
    run,
    rules,
    decide(run, rules, reviewUniverse(run, event), occasion),
    'REVIEW',
    effective,
  );
}

const daysByEvent = new WeakMap<ScheduledEvent, Map<DayRule, IsoDate>>();

/** The days on which a review's screens read their data, where they name one. */
export function readOnDays({ market }: IndexRun, event: ScheduledEvent): ReadonlyMap<DayRule, IsoDate> {
  let days = daysByEvent.get(event);
  if (!days) {
    const rules = (Object.values(event.rules.screens ?? {}) as { readOn?: DayRule }[]).flatMap(
      ({ readOn }) => readOn ?? [],
    );
    days = new Map(rules.map((rule) => [rule, scheduledDay(rule, event.period, market.calendar)]));
    daysByEvent.set(event, days);
  }
  return days;
}

/** A child selects from its parent's announced list, where the parent's review takes effect no later than its own. */
function reviewUniverse(run: IndexRun, event: ScheduledEvent): Line[] {
  const { parent, market } = run;
  const announced = parent?.agenda
    .from(run.day.date)
    .filter(({ effective }) => effective <= event.effective)
    .map((each) => parent.state.pending.get(pendingKey(each))?.announced)
    .findLast(Boolean);
  if (!announced) return sourceLines(run, event.rules, event.effective);
  const selected = [...announced.verdicts.values()]
    .filter((verdict) => verdict.selected)
    .map(({ security }) => security);
  const ids = [...new Set([...selected, ...announced.joined])].filter((id) => !announced.left.has(id));
  const included = [...(run.state.overrides.size > 0 ? market.state.lines.values() : [])].filter((line) =>
    isIncluded(run, line, event.effective),
  );
  return [...new Set([...ids.map((id) => lineOf(market.state, id)), ...included])].sort(byId);
}
