import type { Rules } from '../../definition/rules';
import type { Facts } from '../../facts/facts';
import type { Line } from '../../market/line';
import { lineOf } from '../../market/market';
import { screenLines } from '../../screens/screen-lines';
import { ordinal } from '../../values/wording';
import { byId, type IndexRun, isInSource, reasonOf, sourceLines } from '../index-run';
import { screeningOf } from '../review/screening';

/**
 * FTSE Environmental Opportunities Index Series, rule 6.1.1. A new line is tested at the close of its fifth trading
 * day, and one that passes joins at the next open. A child tests those that passed its parent's test.
 */
export function testNewIssues(run: IndexRun, rules: Rules, { profiles }: Facts): void {
  const { state, market, parent, day } = run;
  state.newIssues = [];
  if (profiles.length > 0) run.listings = undefined;
  if (!rules.newIssues) return;
  const { tradingDay } = rules.newIssues;
  const lines = parent
    ? parent.state.newIssues.map(({ security }) => lineOf(market.state, security))
    : listedFor(run, rules, tradingDay);
  if (lines.length === 0) return;

  const screening = screeningOf(run, rules, () => [...new Set([...sourceLines(run, rules), ...lines])], {
    occasion: 'newIssue',
  });
  const { findings } = screenLines(lines, () => false, new Set(), screening);
  for (const [security, found] of findings) {
    const outcome = found.map(({ text }) => text).join('; and ') || 'it passes every screen';
    const reason = reasonOf(
      run,
      rules,
      'newIssues',
      `as a new issue on its ${ordinal(tradingDay)} trading day, ${day.date}, ${outcome}`,
    );
    if (found.every(({ passed }) => passed)) state.newIssues = [...state.newIssues, { security, reason }];
    else if (!state.holdings.has(security)) day.notes.push({ security, reason });
  }
}

/** The members for which today is that trading day. */
function listedFor(run: IndexRun, rules: Rules, tradingDay: number): Line[] {
  const { calendar, state } = run.market;
  const firstDay = calendar.shift(run.day.date, 1 - tradingDay);
  const dayBefore = calendar.previous(firstDay);
  run.listings ??= [...state.lines.values()].filter(({ profile }) => (profile?.listed ?? '') > dayBefore);
  return run.listings
    .filter((line) => {
      const listed = line.profile?.listed ?? '';
      return listed <= firstDay && listed > dayBefore && isInSource(run, rules, line);
    })
    .sort(byId);
}
