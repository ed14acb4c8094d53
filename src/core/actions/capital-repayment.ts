import type { LineEvent } from '../market/line-event';
import { type ActionContext, amend, term } from './action-context';

/** `amount` a share comes off the price. It is not income, so the divisor takes it and XD does not. */
export function capitalRepayment(context: ActionContext): LineEvent[] {
  const amount = term(context, 'amount');
  return [amend(context, 'CP', `capital repayment of ${amount} a share`, { price: (close) => close.minus(amount) })];
}
