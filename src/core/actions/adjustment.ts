import type { LineEvent } from '../market/line-event';
import { type ActionContext, amend, term } from './action-context';

/** Any other action: the previous close becomes `price`. */
export function adjustment(context: ActionContext): LineEvent[] {
  const price = term(context, 'price');
  const inside = context.pairs.get(context.line.id)?.inside ?? 0;
  return [amend(context, 'CX', `previous close adjusted to ${price}`, { price: () => price.plus(inside) })];
}
