import type { LineEvent } from '../market/line-event';
import { type ActionContext, amend, term } from './action-context';

/** Any other action: the previous close becomes `price`. */
export function adjustment(context: ActionContext): LineEvent[] {
  const price = term(context, 'price');
  return [amend(context, 'CX', `previous close adjusted to ${price}`, { price: () => price })];
}
