import { deriveCapital, setClose } from '../market/line';
import type { LineEvent } from '../market/line-event';
import { ownPrice, perNewShare } from '../market/pairs';
import { decimal } from '../values/decimal';
import { type ActionContext, inCurrencyOf, otherLine, term } from './action-context';
import { delisting, leave } from './delisting';
import { issueInExchange } from './takeover';
import { valueUnvalued } from './value-unvalued';

/** `old` shares become `new` of `other`. Lacking its own, `other` takes the price P × old ÷ new and the line's float. */
export function conversion(context: ActionContext): LineEvent[] {
  const { line, action, pairs } = context;
  if (action.other === undefined) return delisting(context);
  const other = otherLine(context);
  const perNew = (price: string): string =>
    inCurrencyOf(other, decimal(price).times(term(context, 'old')).div(term(context, 'new')), context);
  const own = other.unvalued && !pairs.get(line.id)?.parts.has(other.id) ? ownPrice(pairs, line) : undefined;
  const valued = valueUnvalued(context, other, own && decimal(perNew(own.toString())));
  if (other.shares === undefined && line.shares !== undefined) deriveCapital(other, line, '0');

  let pricedAt;
  if (other.close === undefined && line.close !== undefined) {
    pricedAt = term(context, 'new').div(term(context, 'old'));
    setClose(other, perNew(line.close));
    // With the price goes whatever is unvalued inside it.
    const pair = pairs.get(line.id);
    if (pair)
      pairs.set(other.id, { ...perNewShare(pair, other.id, pricedAt), inside: pair.inside && perNew(pair.inside) });
  }
  const issue = issueInExchange(context);
  const successor = { line: other, asConverted: { ...other }, pricedAt: pricedAt?.toString() };
  return [...valued, ...issue, ...leave(context, `converted into ${other.id}`, successor)];
}
