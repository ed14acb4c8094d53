import { sourceOf } from '../../definition/traits';
import { companyOf, type Line } from '../../market/line';
import { lineOf } from '../../market/market';
import { canBeBought, notBought } from '../../screens/suspension';
import { awaitsFirstTrade, byId, heldLines, isInSource, overrideOf } from '../index-run';
import type { Announced, Scores } from '../index-state';
import type { Ledger } from '../ledger';
import type { Decision, Reason, Review } from '../results';
import { everyMember, whyUnweighable } from './rebalance-members';
import { hasLeftSince, strikeOff } from './reserves';
import { type Plan, restoreCount } from './restore-count';

/** The announced list, less what has left since, plus what has joined since; then a fixed count is restored. */
export function reconstitute(
  ledger: Ledger,
  announced: Announced,
  scores: Scores | undefined,
): Pick<Review, 'additions' | 'deletions'> {
  const { run, rules } = ledger;
  const { verdicts, joined, left, cutOff } = announced;
  const plan: Plan = { lines: new Set(), reasons: new Map() };
  const selected = [...verdicts.values()].filter((verdict) => verdict.selected).map(({ security }) => security);
  for (const id of new Set([...selected, ...joined])) {
    const line = lineOf(run.market.state, id);
    if (line.unvalued) continue;
    const obstacle = obstacleTo(ledger, line, announced) ?? whyUnweighable(ledger, line, scores);
    if (obstacle) plan.reasons.set(line, obstacle);
    else plan.lines.add(line);
  }
  for (const line of heldLines(run)) if (!line.unvalued && awaitsFirstTrade(run, line)) plan.lines.add(line);
  for (const [line, reason] of [...includedLines(ledger, scores), ...everyMember(ledger, scores)]) {
    if (plan.lines.has(line)) continue;
    plan.lines.add(line);
    plan.reasons.set(line, reason);
    if (ledger.holding(line)) run.day.notes.push({ security: line.id, reason });
  }
  if (rules.selection) restoreCount(ledger, rules.selection, plan, announced);

  const decisionOn = (line: Line): Decision => {
    const verdict = verdicts.get(line.id);
    const reason =
      plan.reasons.get(line) ??
      verdict?.reason ??
      ledger.reason('universe', `it was not selected at the ${cutOff} cut-off`);
    return { security: line.id, rank: verdict?.rank, reason };
  };
  for (const [line, reason] of plan.reasons) {
    if (!plan.lines.has(line) && !ledger.holding(line) && !left.has(line.id))
      run.day.notes.push({ security: line.id, reason });
  }
  const leaving = heldLines(run).filter((line) => !plan.lines.has(line) && !line.unvalued);
  const joining = [...plan.lines].filter((line) => !ledger.holding(line)).sort(byId);
  for (const line of leaving) ledger.remove(line, { cause: 'review', reason: decisionOn(line).reason });
  for (const line of joining) ledger.add(line, { cause: 'review', reason: decisionOn(line).reason });
  for (const company of new Set(
    [...joined]
      .map((id) => lineOf(run.market.state, id))
      .filter((line) => plan.lines.has(line))
      .map(companyOf),
  )) {
    strikeOff(run, company);
  }
  return { additions: joining.map(decisionOn), deletions: leaving.map(decisionOn) };
}

/** The constituents that an override keeps, whatever the cut-off decided. */
function includedLines(ledger: Ledger, scores: Scores | undefined): [Line, Reason][] {
  const { run, effective } = ledger;
  return (run.state.overrides.size > 0 ? heldLines(run) : []).flatMap((line): [Line, Reason][] => {
    const override = overrideOf(run, line, effective);
    if (!override?.passed || line.unvalued || whyUnweighable(ledger, line, scores)) return [];
    return [[line, ledger.reason('override', override.text)]];
  });
}

/** Why a line that was announced, or has joined since, is not to be held after all. */
function obstacleTo(ledger: Ledger, line: Line, { joined, left, cutOff }: Announced): Reason | undefined {
  const { run, rules, effective } = ledger;
  const override = overrideOf(run, line, effective);
  if (override?.passed === false) return ledger.reason('override', override.text);
  const hasJoined = joined.has(line.id);
  if (!hasJoined && (left.has(line.id) || hasLeftSince(line, cutOff)))
    return ledger.reason('deletion', `it has left since the ${cutOff} cut-off`);
  // With no count to keep, a new spin-off is settled on its own day.
  const unsettled = hasJoined && !rules.selection && run.state.spinOffs.some(({ security }) => security === line.id);
  if (!unsettled && !isInSource(run, rules, line, effective))
    return ledger.reason('deletion', `it is no longer in ${sourceOf(run.definition, rules)}`);
  if (!ledger.holding(line) && !canBeBought(line, rules)) return ledger.reason('suspension', notBought(line));
  return undefined;
}
