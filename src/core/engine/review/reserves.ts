import type { Rules } from '../../definition/rules';
import { isPriced, type Line } from '../../market/line';
import { lineOf } from '../../market/market';
import { canBeBought } from '../../screens/suspension';
import type { IsoDate } from '../../values/date';
import { type IndexRun, isExcluded, isInSource } from '../index-run';
import type { Reserve } from '../index-state';
import type { Entry, Ledger } from '../ledger';
import type { Decision } from '../results';

export interface Available extends Reserve {
  readonly ready: readonly Line[];
}

export function hasLeftSince(line: Line, cutOff: IsoDate): boolean {
  return !isPriced(line) || (line.leftOn !== undefined && line.leftOn > cutOff);
}

/** Passes over a company that has been taken or has left since the cut-off, is suspended, or is not yet in the parent. */
export function available(ledger: Ledger, reserves: readonly Reserve[]): Available[] {
  const { run, rules, effective } = ledger;
  const { cutOff = '', taken = [] } = run.state.reserves ?? {};
  return reserves.flatMap((reserve) => {
    if (taken.includes(reserve.company)) return [];
    const lines = reserve.lines.map((id) => lineOf(run.market.state, id));
    const ready = lines
      .filter((line) => !hasLeftSince(line, cutOff) && isInSource(run, rules, line, effective))
      .filter((line) => !isExcluded(run, line, effective))
      .filter((line) => ledger.holding(line) ?? canBeBought(line, rules));
    return ready.length > 0 ? [{ ...reserve, ready }] : [];
  });
}

export function useReserve(ledger: Ledger, reserve: Available, entry: Entry): void {
  for (const line of reserve.ready) if (!ledger.holding(line)) ledger.add(line, entry);
  strikeOff(ledger.run, reserve.company);
}

export function strikeOff({ state: { reserves } }: IndexRun, company: string): void {
  if (reserves) reserves.taken = [...reserves.taken, company];
}

/** A reserve that was taken, and has had to make way since, has its old place back. */
export function reinstate({ state: { reserves } }: IndexRun, company: string): void {
  if (reserves) reserves.taken = reserves.taken.filter((each) => each !== company);
}

export function decisionsOf(reserves: readonly Reserve[]): Decision[] {
  return reserves.flatMap(({ lines, rank, reason }) => lines.map((security) => ({ security, rank, reason })));
}

/** Publishes the list in use, less the lines that have joined or left, on the days when it changes. */
export function publishReserves(run: IndexRun, rules: Rules): void {
  const { state, market, day } = run;
  if (!state.reserves) return;
  const { cutOff, list, taken } = state.reserves;
  // Until its review is implemented, a list can name constituents, and lines that are not yet in the source.
  const waitsForReview = [...state.pending.values()].some(({ announced }) => announced?.cutOff === cutOff);
  const entries = decisionsOf(list.filter(({ company }) => !taken.includes(company))).filter(({ security }) => {
    const line = lineOf(market.state, security);
    if ((!waitsForReview && state.holdings.has(security)) || isExcluded(run, line)) return false;
    const isToCome = waitsForReview && (run.parent ?? line.coming?.some(({ universe }) => universe === rules.universe));
    return !hasLeftSince(line, cutOff) && (isToCome || isInSource(run, rules, line));
  });
  const signature = entries.length > 0 ? `${cutOff} ${entries.map(({ security }) => security).join(' ')}` : '';
  if (signature !== state.publishedReserves) day.reserveList = entries;
  state.publishedReserves = signature;
}
