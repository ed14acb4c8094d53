import { allRules } from '../../definition/definition';
import type { Rules } from '../../definition/rules';
import { investabilityOf } from '../../float/investability';
import type { MarketClose } from '../../market/close-market';
import { monthKey, multiplyVolume, recordVolumes, tradedMonth } from '../../screens/trading-record';
import type { IndexRun } from '../index-run';

/** Keeps the monthly record that the liquidity screen reads, from before the launch too. */
export function recordTrading(run: IndexRun, rules: Rules, { date, facts, events }: MarketClose): void {
  const { definition, state, market, reach } = run;
  if (!allRules(definition).some(({ screens }) => screens?.liquidity)) return;
  const days = [...facts.prices];
  for (const event of events) {
    if (event.kind !== 'amended' || !event.multiple || event.code === 'RI') continue;
    // Rows from the closed days before the ex-date are in the old shares too.
    const earlier = days.filter((day) => day.date < (event.date ?? ''));
    for (const day of days.splice(0, earlier.length)) recordVolumes(state.tradingRecord, day, reach);
    multiplyVolume(state.tradingRecord, date, event.line.id, event.multiple);
  }
  for (const day of days) recordVolumes(state.tradingRecord, day, reach);
  for (const id of reach) {
    if (market.state.lines.get(id)?.suspendedOn !== undefined)
      tradedMonth(state.tradingRecord, date, id).suspended = true;
  }
  const endsMonth = monthKey(market.calendar.next(date)) !== monthKey(date);
  if (endsMonth || run.agenda.from(date).some(({ cutOff }) => cutOff === date)) recordCapital(run, rules);
}

/** Notes each line's investable shares as they stand today, for this month's turnover. */
export function recordCapital({ state, market, reach, day }: IndexRun, rules: Rules): void {
  for (const id of reach) {
    const line = market.state.lines.get(id);
    if (line?.firstPriced === undefined) continue;
    const holding = state.holdings.get(id);
    const { investability } = holding ?? investabilityOf(line, rules);
    Object.assign(tradedMonth(state.tradingRecord, day.date, id), {
      shares: line.shares,
      investability,
      held: holding !== undefined,
    });
  }
}
