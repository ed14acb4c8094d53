import type { UserError } from '../errors';
import type { Line } from '../market/line';
import type { LineEvent } from '../market/line-event';
import { ownPrice, pairsWith, perParentShare, takeOut } from '../market/pairs';
import { type Decimal, decimal, ONE } from '../values/decimal';
import { brief } from '../values/wording';
import { type ActionContext, amend, badAction, inCurrencyOf, term } from './action-context';

/**
 * Gives a price to a line that was spun off with none, for an action that cannot do without. It is what the parent has
 * fallen by, or else `stated`, and it comes off the parent's close.
 */
export function valueUnvalued(context: ActionContext, line: Line, stated: Decimal | undefined): LineEvent[] {
  if (!line.unvalued) return [];
  const { pairs, rates } = context;
  const within = pairsWith(pairs, line).map((pair) => ({ pair, parent: context.lineOf(pair.parent) }));
  const shown = within.find(({ pair }) => pair.parts.size === 1 && pair.inside !== undefined);
  const price = shown
    ? decimal(shown.pair.inside ?? '0').div(perParentShare(shown.pair, shown.parent, line, ONE, rates))
    : stated;
  if (!price) throw lacksPrice(context, line.id, within[0]?.parent.id);
  const text = `${line.id}, which was spun off with no price, is valued at ${brief(price.toString())}`;
  const reprice = (each: Line, close: Decimal): LineEvent =>
    amend({ ...context, line: each, action: { ...context.action, type: 'spin_off' } }, 'CX', text, {
      price: () => close,
    });
  const parents = within.map(({ pair, parent }) => {
    const value = perParentShare(pair, parent, line, price, rates);
    return reprice(parent, decimal(takeOut(pairs, pair, line, parent.close ?? '0', value)));
  });
  return [...parents, reprice(line, price)];
}

/** What an action says that a share of its own line is worth: its `price`, or the stock that it is exchanged for. */
export function statedValue(context: ActionContext): Decimal | undefined {
  const { line, action, pairs } = context;
  if (['rights', 'adjustment', 'spin_off'].includes(action.type)) return undefined;
  if (action.price !== undefined) return decimal(action.price);
  const other = action.other !== undefined && action.new !== undefined ? context.lineOf(action.other) : undefined;
  const close = other && !other.unvalued ? ownPrice(pairs, other) : undefined;
  if (!other || !close) return undefined;
  const value = close.times(term(context, 'new')).div(term(context, 'old'));
  return decimal(inCurrencyOf(line, value, { ...context, line: other }));
}

export function lacksPrice(context: ActionContext, child?: string, parent?: string): UserError {
  const remedy = `Give the spin_off of ${child} from ${parent} a \`price\`.`;
  return badAction(context, `needs a price for ${child}, which was spun off with none and has not traded`, remedy);
}
