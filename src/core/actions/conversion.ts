import { deriveCapital, setClose } from '../market/line';
import type { LineEvent } from '../market/line-event';
import { decimal } from '../values/decimal';
import { type ActionContext, inCurrencyOf, otherLine, term } from './action-context';
import { delisting, leave } from './delisting';
import { issueInExchange } from './takeover';

/** `old` shares become `new` of `other`. Lacking its own, `other` takes the price P × old ÷ new and the line's float. */
export function conversion(context: ActionContext): LineEvent[] {
  const { line, action } = context;
  if (action.other === undefined) return delisting(context);
  const other = otherLine(context);
  if (other.shares === undefined && line.shares !== undefined) deriveCapital(other, line, '0');
  if (other.close === undefined && line.close !== undefined) {
    const price = decimal(line.close).times(term(context, 'old')).div(term(context, 'new'));
    setClose(other, inCurrencyOf(other, price, context));
  }
  const issue = issueInExchange(context);
  return [
    ...issue,
    { ...leave(context, `converted into ${other.id}`), successor: { line: other, asConverted: { ...other } } },
  ];
}
