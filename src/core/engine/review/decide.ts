import type { Rules, Selection } from '../../definition/rules';
import { sourceOf } from '../../definition/traits';
import type { Line } from '../../market/line';
import { ratesOf } from '../../market/market';
import type { Candidate, Screening } from '../../screens/screen';
import { screenLines } from '../../screens/screen-lines';
import { byAttribute } from '../../selection/by-attribute';
import { byFullMarketCap } from '../../selection/by-full-market-cap';
import { byGreenRevenues } from '../../selection/by-green-revenues';
import { checkIndustries } from '../../selection/industries';
import { type Choice, rankBuffers } from '../../selection/rank-buffers';
import { rankCompanies } from '../../selection/ranking';
import { ordinal } from '../../values/wording';
import { attributeViewOf, heldCompanies, heldLines, type IndexRun, isInSource, reasonOf } from '../index-run';
import type { Announced, Reserve, Reserves } from '../index-state';
import type { Reason, Verdict } from '../results';
import { decisionsOf } from './reserves';
import { type Occasion, screeningOf } from './screening';

/** Screens, ranks and selects at today's close. It changes nothing; a launch or review then acts on the outcome. */
export function decide(
  run: IndexRun,
  rules: Rules,
  universe: readonly Line[],
  occasion: Occasion,
): Announced & { reserves: Reserves } {
  const cutOff = run.day.date;
  const screening = screeningOf(run, rules, () => universe, occasion);
  const { eligible, findings } = screenLines(
    universe,
    (id) => run.state.holdings.has(id),
    heldCompanies(run),
    screening,
  );
  const when = occasion.occasion === 'launch' ? `at the ${cutOff} launch` : `at the ${cutOff} cut-off`;
  const source = sourceOf(run.definition, rules);

  const verdicts = new Map<string, Verdict>();
  for (const line of universe) {
    const { id } = line;
    const found = findings.get(id) ?? [];
    const [first, ...others] = found.map(({ rule, text }) => reasonOf(run, rules, rule, `${when}, ${text}`));
    const reason =
      first ??
      reasonOf(
        run,
        rules,
        'universe',
        `${when}, it is ${run.parent || isInSource(run, rules, line) ? 'in' : 'announced for'} ${source} and passes every screen`,
      );
    verdicts.set(id, { security: id, selected: found.every(({ passed }) => passed), reason, passed: others });
  }
  for (const { id } of heldLines(run)) {
    if (verdicts.has(id)) continue;
    const reason = reasonOf(
      run,
      rules,
      'universe',
      `${when}, it is not ${run.parent ? 'selected for' : 'in'} ${source}`,
    );
    verdicts.set(id, { security: id, selected: false, reason, passed: [] });
  }
  if (rules.capping?.method === 'tilt' || rules.selection?.rankBy === 'green-revenues') {
    checkIndustries(universe, cutOff, screening.warn);
  }

  // A constituent whose value is still inside its parent's cannot be ranked yet.
  const unvalued = eligible.filter(({ line }) => line.unvalued).map(({ line }) => line.id);
  const valued = eligible.filter(({ line }) => !line.unvalued);
  const choices = rules.selection ? choose(run, rules.selection, valued, universe, screening) : [];
  const unselected: Reserve[] = [];
  for (const { company, lines, rank, figure, selected, rule, because } of choices) {
    const standing = `ranked ${ordinal(rank)} of ${choices.length} ${when}, with ${figure}`;
    const reason = reasonOf(run, rules, rule, `${standing}; ${because}`);
    for (const security of lines) {
      const screened = verdicts.get(security) as Verdict;
      if (findings.get(security)?.[0]?.rule === 'override') {
        verdicts.set(security, { ...screened, rank });
        continue;
      }
      const passed: Reason[] = findings.get(security)?.length ? [screened.reason, ...screened.passed] : [];
      verdicts.set(security, { security, selected, rank, reason, passed });
    }
    if (selected) continue;
    const place = `${standing}; it is the ${ordinal(unselected.length + 1)} of those not selected`;
    unselected.push({ company, lines, rank, reason: reasonOf(run, rules, 'reserve', place) });
  }
  const list = unselected.slice(0, rules.selection?.reserve);
  const rest = unselected.slice(list.length);
  return {
    cutOff,
    verdicts,
    sizes: rules.selection?.rankBy === 'full-market-cap' ? choices.map(({ score }) => String(score)) : undefined,
    reserveList: decisionsOf(list),
    reserves: { cutOff, list, rest, taken: [] },
    previousScores: screening.previousScores,
    joined: new Set(),
    left: new Set(),
    spunOff: new Set(unvalued),
  };
}

function choose(
  run: IndexRun,
  selection: Selection,
  eligible: Candidate[],
  universe: readonly Line[],
  screening: Screening,
): Choice[] {
  const { market, definition } = run;
  const underlying = universe.filter((line) => run.parent ?? isInSource(run, screening.rules, line));
  const { rankBy } = selection;
  let measure = byFullMarketCap(ratesOf(market.state.rates), definition.currency);
  if (rankBy === 'green-revenues')
    measure = byGreenRevenues(underlying, market.state, screening.rules, definition.currency);
  if (typeof rankBy === 'object') measure = byAttribute(rankBy, attributeViewOf(run));
  return rankBuffers(rankCompanies(eligible, measure), selection);
}

/** Puts a decision on record: its reserve list comes into use tomorrow, and its scores are the next review's "before". */
export function announce(
  run: IndexRun,
  rules: Rules,
  outcome: ReturnType<typeof decide>,
  kind: 'LAUNCH' | 'REVIEW',
  effective: string,
): Announced {
  const { reserves, ...announced } = outcome;
  run.state.reserves = reserves;
  if (rules.screens?.environmentalScore) run.state.previousScores = new Map(run.market.state.scores);
  // Two rebalances can share a price date, and so their verdicts.
  if (!run.day.announcements.some((earlier) => earlier.kind === kind))
    run.day.announcements.push({ kind, effective, verdicts: [...announced.verdicts.values()] });
  return announced;
}
