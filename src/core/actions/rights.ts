import type { LineEvent } from '../market/line-event';
import { ownPrice } from '../market/pairs';
import { type ActionContext, amend, term } from './action-context';

/**
 * `new` shares for `old` held, at `price`. Nobody takes up rights at or above the market, so those do nothing.
 * In a 1-for-4 at 50, a price of 100 becomes (4 × 100 + 50) ÷ 5 = 90.
 */
export function rights(context: ActionContext): LineEvent[] {
  const [offered, held, price] = [term(context, 'new'), term(context, 'old'), term(context, 'price')];
  if (!ownPrice(context.pairs, context.line)?.gt(price)) return [];
  return [
    amend(context, 'RI', `rights issue: ${offered} for ${held} held, at ${price}`, {
      price: (close) => close.times(held).plus(price.times(offered)).div(held.plus(offered)),
      shares: (shares) => shares.times(held.plus(offered)).div(held),
    }),
  ];
}
