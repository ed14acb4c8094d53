import type { LineEvent } from '../market/line-event';
import { type ActionContext, amend, term } from './action-context';

/** `new` free shares for `old` held. In a 1-for-10, a price of 110 becomes 100. */
export function scrip(context: ActionContext): LineEvent[] {
  const [free, held] = [term(context, 'new'), term(context, 'old')];
  return [
    amend(context, 'CI', `scrip issue: ${free} free for ${held} held`, {
      price: (close) => close.times(held).div(held.plus(free)),
      shares: (shares) => shares.times(held.plus(free)).div(held),
    }),
  ];
}
