import type { MarketClose } from '../../market/close-market';
import { snapshot, workedOutOnce } from '../../market/market';
import { exclusionOf } from '../../screens/involvement';
import { type IsoDate, later } from '../../values/date';
import { pendingFor } from '../agenda';
import { type IndexRun, reasonOf } from '../index-run';
import type { Reason } from '../results';
import { adjustMark, markNewLines, takeMarks } from '../review/marks';
import { takeScores } from '../review/set-weights';
import { readOnDays, takeCutOff } from '../review/take-cut-off';
import type { ScheduledEvent } from '../scheduled-events';
import { watchSpinOffs } from './watch-spin-offs';

/** Gathers from today's close whatever the coming reviews, cappings and checks of exclusions need. */
export function prepareEvents(run: IndexRun, launched: IsoDate, close: MarketClose): void {
  const { state, market } = run;
  const today = close.date;
  watchSpinOffs(run);
  for (const { marks } of state.pending.values()) {
    if (!marks) continue;
    for (const { line, before, after } of close.separations) adjustMark(marks, line, before, after);
    markNewLines(marks, close.newlyPriced);
  }

  for (const event of run.agenda.from(today)) {
    if (event.effective <= today) continue;
    const reviews = event.kind === 'REVIEW' && (event.cutOff >= launched || event.rebalance);
    // No data is read from before the launch.
    const isToday = (date: IsoDate | undefined): boolean => date !== undefined && later(date, launched) === today;

    if (isToday(event.priceDate)) pendingFor(state, event).marks = takeMarks(market);
    if (event.kind === 'EXCLUSION_CHECK' && isToday(event.cutOff))
      pendingFor(state, event).excluded = exclusions(run, event);
    const tiltReads = event.rules.capping?.method === 'tilt' && isToday(reviews ? event.cutOff : event.priceDate);
    const screenReads = reviews && today < event.cutOff && [...readOnDays(run, event).values()].some(isToday);
    if (tiltReads || screenReads)
      pendingFor(state, event).views.set(
        today,
        workedOutOnce(market, 'view', () => snapshot(market.state)),
      );
    if (reviews && isToday(event.cutOff)) takeCutOff(run, event, launched);
    if (!reviews && isToday(event.priceDate)) pendingFor(state, event).scores = takeScores(run, event.rules);
  }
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
