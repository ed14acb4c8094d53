import type { Rules } from '../../definition/rules';
import type { Facts } from '../../facts/facts';
import type { Line } from '../../market/line';
import { lineOf } from '../../market/market';
import { screenLines } from '../../screens/screen-lines';
import type { IsoDate } from '../../values/date';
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
  if (run.listings && profiles.length > 0) {
    const described = profiles.map(({ security }) => lineOf(market.state, security));
    run.listings = { after: run.listings.after, lines: [...new Set([...run.listings.lines, ...described])] };
  }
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
  const listedOn = ({ profile }: Line): IsoDate => profile?.listed ?? '';
  const known = run.listings && run.listings.after <= dayBefore ? run.listings.lines : [...state.lines.values()];
  run.listings = { after: dayBefore, lines: known.filter((line) => listedOn(line) > dayBefore) };
  return run.listings.lines.filter((line) => listedOn(line) <= firstDay && isInSource(run, rules, line)).sort(byId);
}
