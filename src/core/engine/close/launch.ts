import { rulesOn } from '../../definition/definition';
import { isReviewed } from '../../definition/traits';
import { baseLevels } from '../../level/returns';
import { isPriced, type Line } from '../../market/line';
import { lineOf } from '../../market/market';
import { reentry } from '../../screens/reentry';
import { fixed, over } from '../../values/fixed';
import { type IndexRun, isExcluded, sourceLines, warn } from '../index-run';
import type { Announced, Book } from '../index-state';
import { Ledger } from '../ledger';
import { followParents } from '../open/hold-spin-offs';
import { followSource } from '../open/joins';
import { worthless } from '../open/reset-divisor';
import { takeFactors } from '../open/take-factors';
import { announce, decide } from '../review/decide';
import { holdGiven, linesToHold } from '../review/hold-given';
import { presentMarks } from '../review/marks';
import { setFactors } from '../review/set-factors';
import { takeScores } from '../review/set-weights';

/** A review with no incumbents, all on today's data. The index closes at its base value, if it selects anything. */
export function launch(run: IndexRun): Book | undefined {
  const { definition, market, state, day, basket } = run;
  const { base } = definition;
  if (day.date < (base.date ?? day.date)) return undefined;
  const rules = rulesOn(definition, day.date);
  const given = state.nextGiven;
  const universe = given ? linesToHold(run, given) : sourceLines(run, rules);
  const canJoin = (line: Line): boolean =>
    isPriced(line) && !line.unvalued && !isExcluded(run, line) && (Boolean(given) || !reentry(line, rules, day.date));
  if (!universe.some(canJoin)) return undefined;

  const ledger = new Ledger(run, rules);
  let announced: Announced | undefined;
  if (given) {
    state.nextGiven = undefined;
    holdGiven(ledger, given, 'launch');
  } else if (isReviewed(rules)) {
    const outcome = decide(run, rules, universe, { occasion: 'launch' });
    const selected = [...outcome.verdicts.values()].filter((verdict) => verdict.selected);
    if (selected.length === 0) return undefined;
    announced = announce(run, rules, outcome, 'LAUNCH', day.date);
    for (const { security, reason } of selected)
      ledger.add(lineOf(market.state, security), { cause: 'launch', reason });
  } else {
    followSource(ledger, 'launch');
  }
  const additions = day.changes.map(({ security, reason }) => ({
    security,
    rank: announced?.verdicts.get(security)?.rank,
    reason,
  }));
  const capping = setFactors(ledger, {
    marks: presentMarks(market.state),
    scores: takeScores(run, rules),
    reweighs: true,
  });
  takeFactors(ledger, []);
  followParents(ledger);
  const reserveList = announced?.reserveList ?? [];
  day.review = {
    kind: 'LAUNCH',
    cutOff: day.date,
    implemented: day.date,
    additions,
    deletions: [],
    reserveList,
    capping,
  };

  if (base.date !== undefined && day.date > market.calendar.onOrAfter(base.date)) {
    warn(
      run,
      'launch',
      `Its data begins after its base date, ${base.date}, so it starts at ${base.value} on ${day.date}.`,
    );
  }
  state.launch = market.state.rates;
  const marketValue = basket.value(basket.subtotals(), ledger.rates);
  if (marketValue === 0n) throw worthless(run);
  const levels = baseLevels(fixed(base.value));
  return { levels, local: levels, marketValue, divisor: over(marketValue, levels.price) };
}
