import { attributeOf } from '../../attributes/attribute-of';
import { hasFormula, isGiven, needsShares, sourceOf, weightingAttribute } from '../../definition/traits';
import { companyOf, isPriced, type Line } from '../../market/line';
import type { MarketOpen } from '../../market/open-market';
import { reentry } from '../../screens/reentry';
import { notBought } from '../../screens/suspension';
import { weighable } from '../../screens/weighable';
import { attributeViewOf, byId, type IndexRun, overrideOf, warn } from '../index-run';
import { Ledger } from '../ledger';
import { weighJoiners } from '../review/set-weights';
import { dropOutsiders } from './deletions';

/** Notes the overrides that begin or end at this open, and returns their companies. A later one replaces an earlier. */
export function receiveOverrides(run: IndexRun, { date, facts }: MarketOpen): ReadonlySet<string> {
  const { definition, state } = run;
  const changed = new Set<string>();
  for (const override of facts.overrides) {
    const { index, company, decision } = override;
    if (index !== definition.code) continue;
    changed.add(company);
    state.overrides.set(company, override);
    if (decision === 'exclude' || !isGiven(definition.rules)) continue;
    state.overrides.delete(company);
    const source = sourceOf(definition, definition.rules);
    warn(
      run,
      `include ${company}`,
      `An override cannot add ${company}, since only ${source} can say how much to hold.`,
    );
  }
  for (const { company, to = date } of state.overrides.values()) {
    if (to >= date) continue;
    changed.add(company);
    state.overrides.delete(company);
  }
  return changed;
}

/** An override takes effect at the open of its first day, without waiting for a review. */
export function applyOverrides(ledger: Ledger, changed: ReadonlySet<string>): void {
  const { run, rules } = ledger;
  const { overrides } = run.state;
  if (overrides.size + changed.size === 0) return;
  const concerned = (line: Line): boolean => overrides.has(companyOf(line)) || changed.has(companyOf(line));
  const joined: Line[] = [];
  for (const line of [...run.market.state.lines.values()].filter(concerned).sort(byId)) {
    const override = overrideOf(run, line);
    if (!override) {
      if (changed.has(companyOf(line))) dropOutsiders(ledger, [line.id]);
      continue;
    }
    const entry = { cause: 'override', reason: ledger.reason('override', override.text) } as const;
    const isHeld = ledger.holding(line) !== undefined;
    const obstacle = override.passed && !isHeld ? obstacleTo(ledger, line) : undefined;
    if (isHeld && !override.passed) ledger.remove(line, entry);
    else if (!isHeld && override.passed && !obstacle) {
      ledger.add(line, entry);
      joined.push(line);
    } else if (changed.has(companyOf(line))) {
      const text = obstacle ? `${override.text}; but ${obstacle}` : override.text;
      run.day.notes.push({ security: line.id, reason: ledger.reason('override', text) });
      if (obstacle && line.leftOn === undefined)
        warn(run, `include ${line.id}`, `An override includes ${line.id} from ${run.day.date}, but ${obstacle}.`);
    }
  }
  if (joined.length > 0 && hasFormula(rules)) weighJoiners(ledger, joined);
}

function obstacleTo({ run, rules }: Ledger, line: Line): string | undefined {
  if (!isPriced(line) || line.unvalued) return 'it has no price';
  if (line.shares === undefined && needsShares(rules)) return 'it has no share count';
  if (line.suspendedOn !== undefined) return notBought(line);
  const name = weightingAttribute(rules);
  const weighed = name === undefined ? undefined : weighable(rules, attributeOf(attributeViewOf(run), line, name));
  return reentry(line, rules, run.day.date)?.text ?? (weighed?.passed === false ? weighed.text : undefined);
}
