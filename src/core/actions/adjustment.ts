import type { LineEvent } from '../market/line-event';
import { type ActionContext, amend, term } from './action-context';
import { lacksPrice } from './value-unvalued';

/** Any other action: the previous close becomes `price`. */
export function adjustment(context: ActionContext): LineEvent[] {
  const price = term(context, 'price');
  // The price is for the line alone, so what it has spun off unvalued must be known.
  const pair = context.pairs.get(context.line.id);
  if (pair && pair.inside === undefined) throw lacksPrice(context, [...pair.parts.keys()][0], pair.parent);
  const inside = pair?.inside ?? 0;
  return [amend(context, 'CX', `previous close adjusted to ${price}`, { price: () => price.plus(inside) })];
}
