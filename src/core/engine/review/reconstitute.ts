import type { Selection } from '../../definition/rules';
import { companyOf, type Line } from '../../market/line';
import { lineOf } from '../../market/market';
import { compareText, groupBy } from '../../values/order';
import { ordinal } from '../../values/wording';
import { byId, heldLines, isInSource, sourceName } from '../index-run';
import type { Announced } from '../index-state';
import type { Ledger } from '../ledger';
import type { Decision, Reason, Review } from '../results';
import { available, hasLeftSince, reinstate, strikeOff } from './reserves';

/** The lines that the index is to hold, and the reasons that stand in place of the cut-off's. */
interface Plan {
  readonly lines: Set<Line>;
  readonly reasons: Map<Line, Reason>;
}

/** The announced list, less what has left since, plus what has joined since; then a fixed count is restored. */
export function reconstitute(ledger: Ledger, announced: Announced): Pick<Review, 'additions' | 'deletions'> {
  const { run, rules } = ledger;
  const { verdicts, joined, left, cutOff } = announced;
  const plan: Plan = { lines: new Set(), reasons: new Map() };
  const selected = [...verdicts.values()].filter((verdict) => verdict.selected).map(({ security }) => security);
  for (const id of new Set([...selected, ...joined])) {
    const line = lineOf(run.market.state, id);
    const unsettled = run.state.spinOffs.some(({ security }) => security === id) && joined.has(id);
    const gone = !joined.has(id) && (left.has(id) || hasLeftSince(line, cutOff));
    if (!gone && (unsettled || isInSource(run, rules, line))) plan.lines.add(line);
    else {
      const text = gone ? `it has left since the ${cutOff} cut-off` : `it is no longer in ${sourceName(run, rules)}`;
      plan.reasons.set(line, ledger.reason('deletion', text));
    }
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
  const leaving = heldLines(run).filter((line) => !plan.lines.has(line));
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

/** FTSE Environmental Opportunities Index Series, rules 5.2.4 and 5.2.5. */
function restoreCount(
  ledger: Ledger,
  { count, fillVacancies }: Selection,
  plan: Plan,
  { verdicts, cutOff }: Announced,
): void {
  const { run, rules } = ledger;
  const companies = groupBy(plan.lines, companyOf);
  const ranks = new Map<string, number>();
  for (const { security, rank } of verdicts.values()) {
    if (rank !== undefined) ranks.set(companyOf(lineOf(run.market.state, security)), rank);
  }
  const rankOf = (company: string): number => ranks.get(company) ?? Number.MAX_SAFE_INTEGER;
  const bestFirst = [...companies].sort(([a], [b]) => rankOf(a) - rankOf(b) || compareText(a, b));
  for (const [company, lines] of bestFirst.slice(count)) {
    reinstate(run, company);
    const standing = ranks.has(company) ? `ranked ${ordinal(rankOf(company))}` : 'unranked';
    const reason = ledger.reason(
      'count',
      `${standing} at the ${cutOff} cut-off, it makes way to keep the count at ${count}`,
    );
    for (const line of lines) {
      plan.lines.delete(line);
      plan.reasons.set(line, reason);
    }
  }

  const { list = [], rest = [] } = run.state.reserves ?? {};
  const spare = fillVacancies && companies.size < count ? available(run, rules, [...list, ...rest]) : [];
  for (const { company, ready } of spare
    .filter((reserve) => !companies.has(reserve.company))
    .slice(0, count - companies.size)) {
    const reason = ledger.reason(
      'count',
      `it was next in reserve from the ${cutOff} cut-off, and is needed to make up the ${count}`,
    );
    for (const line of ready) {
      plan.lines.add(line);
      plan.reasons.set(line, reason);
      if (ledger.holding(line)) run.day.notes.push({ security: line.id, reason });
    }
    strikeOff(run, company);
  }
}
