import { type DecimalText, decimal, ZERO } from '../values/decimal';
import { type Line, setClose } from './line';
import { lineOf, type MarketState, ratesOf } from './market';
import { pairPrice, perParentShare, takeOut } from './pairs';

/** A parent's close today, with and without the lines that have just come out of it. */
export interface Separation {
  readonly line: Line;
  readonly before: DecimalText;
  readonly after: DecimalText;
}

/** Notes the parents' closes before the day's rows replace them. */
export function carriedByParents(state: MarketState): Map<Line, DecimalText> {
  const parents = [...state.pairs.keys()].map((id) => lineOf(state, id));
  for (const parent of parents) setClose(parent, parent.close);
  return new Map(parents.map((parent) => [parent, parent.close ?? '0']));
}

/**
 * After the day's rows: a line that has traded comes out of its parent's close, and one that has not stays in it. A
 * stated suspension price counts as a row.
 */
export function closePairs(state: MarketState, carried: ReadonlyMap<Line, DecimalText>): Separation[] {
  const separations: Separation[] = [];
  for (const [parent, previous] of carried) {
    const pair = state.pairs.get(parent.id);
    if (!pair) continue;
    const { close: row = previous, closeDate } = parent;
    const traded = parent.heldAt !== undefined || (closeDate !== undefined && closeDate >= pair.exDate);
    // A row from a closed day before the ex-date is a price of the whole.
    let close = traded ? previous : row;
    let gone = ZERO;
    for (const child of [...pair.parts.keys()].map((id) => lineOf(state, id))) {
      if (child.closeDate === undefined && child.heldAt === undefined) continue;
      const value = perParentShare(pair, parent, child, decimal(child.close ?? '0'), ratesOf(state.rates));
      close = takeOut(state.pairs, pair, child, close, value);
      gone = gone.plus(value);
    }
    if (!traded) setClose(parent, close);
    else if (pair.parts.size > 0) setClose(parent, pairPrice(pair, close, row));
    const after = parent.close ?? close;
    if (!gone.isZero()) separations.push({ line: parent, before: gone.plus(after).toString(), after });
  }
  return separations;
}
