import type { Rules } from '../../definition/rules';
import { setsWeights } from '../../definition/traits';
import type { MarketClose } from '../../market/close-market';
import { lineOf } from '../../market/market';
import { screenLines } from '../../screens/screen-lines';
import { ordinal } from '../../values/wording';
import { byId, type IndexRun, isInUniverse, reasonOf, sourceLines } from '../index-run';
import { screeningOf } from '../review/screening';

/**
 * FTSE Environmental Opportunities Index Series, rule 6.1.1. A new line is tested at the close of its fifth trading
 * day, and one that passes joins at the next open if it is in the universe then. A child tests those that passed its
 * parent's test.
 */
export function testNewIssues(run: IndexRun, rules: Rules, { newIssues }: MarketClose): void {
  const { state, market, parent, day } = run;
  state.newIssues = [];
  if (!rules.newIssues || setsWeights(rules)) return;
  const { tradingDay } = rules.newIssues;
  const lines = parent
    ? parent.state.newIssues.flatMap(({ security, passed }) => (passed ? lineOf(market.state, security) : []))
    : newIssues.flatMap(([line, nth]) => (nth === tradingDay && run.reach.has(line.id) ? line : [])).sort(byId);

  for (const isMember of [true, false]) {
    const tested = lines.filter((line) => isInUniverse(run, line) === isMember);
    if (tested.length === 0) continue;
    const screening = screeningOf(run, rules, () => [...new Set([...sourceLines(run, rules), ...lines])], {
      occasion: 'newIssue',
    });
    // Nothing is said of a line until it is in the universe, as it may never be.
    const { findings } = screenLines(
      tested,
      () => false,
      new Set(),
      isMember ? screening : { ...screening, warn() {} },
    );
    for (const [security, found] of findings) {
      const outcome = found.map(({ text }) => text).join('; and ') || 'it passes every screen';
      const text = `as a new issue on its ${ordinal(tradingDay)} trading day, ${day.date}, ${outcome}`;
      const [reason, passed] = [reasonOf(run, rules, 'newIssues', text), found.every((finding) => finding.passed)];
      if (passed || !isMember) state.newIssues = [...state.newIssues, { security, reason, passed }];
      else if (!state.holdings.has(security)) day.notes.push({ security, reason });
    }
  }
}
