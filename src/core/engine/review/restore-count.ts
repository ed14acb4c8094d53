import type { Selection } from '../../definition/rules';
import { fullCapitalisation } from '../../market/capitalisation';
import { companyOf, type Line } from '../../market/line';
import { lineOf } from '../../market/market';
import { comparable, type Decimal, sum, ZERO } from '../../values/decimal';
import { compareText, groupBy } from '../../values/order';
import { money, ordinal } from '../../values/wording';
import { awaitsFirstTrade, isIncluded, isInUniverse } from '../index-run';
import type { Announced } from '../index-state';
import type { Ledger } from '../ledger';
import type { Reason } from '../results';
import { available, reinstate, strikeOff } from './reserves';

/** The lines that the index is to hold, and the reasons that stand in place of the cut-off's. */
export interface Plan {
  readonly lines: Set<Line>;
  readonly reasons: Map<Line, Reason>;
}

interface Standing {
  readonly company: string;
  readonly lines: readonly Line[];
  /** Half-way between two ranks, for a company that is placed by its value. */
  readonly rank: number;
  readonly value: Decimal;
  readonly text: string;
}

/** FTSE Environmental Opportunities Index Series, rules 5.2.4 and 5.2.5. */
export function restoreCount(ledger: Ledger, { count }: Selection, plan: Plan, announced: Announced): void {
  const { run } = ledger;
  let places = placesTaken(ledger, [...plan.lines]);
  for (const { company, lines, text } of places.size > count ? lowestFirst(ledger, plan, announced) : []) {
    if (places.size <= count) break;
    if (lines.some((line) => awaitsFirstTrade(run, line) || isIncluded(run, line, ledger.effective))) continue;
    reinstate(run, company);
    const reason = ledger.reason('count', `${text}, it makes way to keep the count at ${count}`);
    for (const line of lines) {
      plan.lines.delete(line);
      plan.reasons.set(line, reason);
    }
    places = placesTaken(ledger, [...plan.lines]);
  }

  const { list = [], rest = [] } = run.state.reserves ?? {};
  const text = `it was next in reserve from the ${announced.cutOff} cut-off, and is needed to make up the ${count}`;
  const reason = ledger.reason('count', text);
  for (const { company, ready } of places.size < count ? available(ledger, [...list, ...rest]) : []) {
    if (places.size >= count) break;
    if (places.has(company)) continue;
    const withIt = placesTaken(ledger, [...plan.lines, ...ready]);
    if (withIt.size > count) continue;
    for (const line of ready) {
      plan.lines.add(line);
      plan.reasons.set(line, reason);
      if (ledger.holding(line)) run.day.notes.push({ security: line.id, reason });
    }
    strikeOff(run, company);
    places = withIt;
  }
}

/** An unvalued line comes with its parent. A spun-off line that is not in the universe is about to go, and takes no place. */
function placesTaken({ run }: Ledger, planned: readonly Line[]): Set<string> {
  const { state: market } = run.market;
  const unvalued = planned.flatMap(({ id }) => [...(market.pairs.get(id)?.parts.keys() ?? [])]);
  const lines = [...planned, ...unvalued.map((id) => lineOf(market, id))];
  const staying = (line: Line): boolean => !(line.unvalued || awaitsFirstTrade(run, line)) || isInUniverse(run, line);
  return new Set(lines.filter(staying).map(companyOf));
}

/** By rank at the cut-off. A company spun off since is placed by its value today; any other that is unranked is lowest. */
function lowestFirst({ run, rates }: Ledger, plan: Plan, { verdicts, sizes, spunOff, cutOff }: Announced): Standing[] {
  const { currency } = run.definition;
  const ranks = new Map<string, number>();
  for (const { security, rank } of verdicts.values()) {
    const company = companyOf(lineOf(run.market.state, security));
    if (rank !== undefined) ranks.set(company, Math.min(rank, ranks.get(company) ?? rank));
  }
  const standingOf = ([company, lines]: [string, Line[]]): Standing => {
    const rank = ranks.get(company);
    if (rank !== undefined)
      return { company, lines, rank, value: ZERO, text: `ranked ${ordinal(rank)} at the ${cutOff} cut-off` };
    if (!sizes || !lines.some(({ id }) => spunOff.has(id)))
      return { company, lines, rank: Number.MAX_SAFE_INTEGER, value: ZERO, text: `unranked at the ${cutOff} cut-off` };
    const value = comparable(sum(lines.map((line) => fullCapitalisation(line, rates, currency))));
    const larger = sizes.filter((size) => value.lte(size)).length;
    const text = `spun off too late to be ranked, and placed ${ordinal(larger + 1)} by its value of ${money(value, currency)}`;
    return { company, lines, rank: larger + 0.5, value, text };
  };
  return [...groupBy(plan.lines, companyOf)]
    .map(standingOf)
    .sort((a, b) => b.rank - a.rank || a.value.comparedTo(b.value) || compareText(b.company, a.company));
}
