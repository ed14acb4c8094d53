import type { Definition } from '../../../core/definition/definition';
import { isGiven, keepsOwnHoldings } from '../../../core/definition/traits';
import { listOf } from '../../../core/values/wording';
import type { Origin } from '../../../store/import/fact-table';
import type { Fact } from '../../../store/tracker/draft-facts';
import { type DerivedRows, type LineDay, originOf } from './derived-rows';

const SHARE_ACTIONS: Readonly<Record<string, string>> = { SB: 'split', CN: 'consolidation', CI: 'scrip', RI: 'rights' };

function howToFollow(name = 'NAME'): string {
  return `To follow them, import one day's constituents with --set universe=${name}, give the index \`universe: ${name}\` and \`weighting: market-cap\`, and import the tracker files with --universe ${name}.`;
}

/**
 * Tracker files change a universe and the shares in issue, so an index of given holdings would fall behind them in
 * silence. Returns whether they were plainly meant for one.
 */
export function checkGivenHoldings(
  definitions: readonly Definition[],
  { universe, index, codes }: { universe?: string; index?: string; codes: readonly string[] },
  origin: Origin,
  derived: DerivedRows,
): boolean {
  const isFollowed = universe !== undefined && definitions.some(({ rules }) => rules.universe === universe);
  if (isFollowed) return false;
  const given = definitions.filter(({ rules }) => isGiven(rules)).map(({ code }) => code);
  const meant = given.find((code) => [universe, index, ...codes].includes(code)) ?? (universe ? undefined : index);
  const remark = (names: string): { cause: string; remedy: string } => ({
    cause: `Tracker files change a universe, and not the given holdings of ${names}.`,
    remedy: howToFollow(universe ?? meant),
  });
  if (meant) derived.error(origin, remark(meant));
  else if (given.length > 0) derived.warning(origin, remark(listOf(given)));
  return meant !== undefined;
}

/** A row gives a new price and a new count, and not its terms. An index that keeps its own holdings needs the terms. */
export function checkTerms(
  definitions: readonly Definition[],
  day: LineDay,
  own: readonly Fact[],
  derived: DerivedRows,
): void {
  const codes = definitions.filter(({ rules }) => keepsOwnHoldings(rules)).map(({ code }) => code);
  const row = day.amendments.find(({ code }) => code in SHARE_ACTIONS);
  if (!row || codes.length === 0 || own.some(({ type }) => Object.values(SHARE_ACTIONS).includes(type!))) return;
  derived.warning(originOf(day, row), {
    cause: `This ${row.code} row adjusts ${day.security}'s price, but not the number held by ${listOf(codes, 'or')}.`,
    remedy: `If such an index holds it, add the ${SHARE_ACTIONS[row.code]} of ${day.date} to an actions file.`,
  });
}
