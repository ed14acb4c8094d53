import type { LineEvent } from '../market/line-event';
import { type ActionContext, amend, term } from './action-context';

/** A split or consolidation: `new` shares replace `old`. In a 4-for-1, a price of 500 becomes 125. */
export function split(context: ActionContext): LineEvent[] {
  const { type } = context.action;
  const [created, old] = [term(context, 'new'), term(context, 'old')];
  return [
    amend(context, type === 'split' ? 'SB' : 'CN', `${type}: ${created} shares replace ${old}`, {
      price: (close) => close.times(old).div(created),
      shares: (shares) => shares.times(created).div(old),
    }),
  ];
}
