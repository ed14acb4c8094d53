import { deriveCapital, type Line, setClose } from '../market/line';
import { type LineEvent, quoteOf } from '../market/line-event';
import { decimal } from '../values/decimal';
import { type ActionContext, amend, inCurrencyOf, otherLine, term } from './action-context';

/**
 * `new` shares of `other` for `old` held, each worth `price`. What comes off the parent goes to the new line: in a
 * 1-for-2 at 40, a price of 100 becomes 80, and `other` opens at 40 with half the parent's shares.
 */
export function spinOff(context: ActionContext): LineEvent[] {
  const { line, action } = context;
  const [given, held, price] = [term(context, 'new'), term(context, 'old'), decimal(action.price ?? '0')];
  const other = otherLine(context);
  const text = `spin-off: ${given} of ${other.id} for ${held} of ${line.id}, each worth ${price}`;
  const parent = amend(context, 'CX', text, { price: (close) => close.minus(price.times(given).div(held)) });
  const established = isEstablished(other);
  if (!established) setClose(other, inCurrencyOf(other, price, context));
  const inherits = line.shares !== undefined && !(established && other.shares !== undefined);
  if (inherits)
    deriveCapital(
      other,
      line,
      given
        .times(line.shares ?? 0)
        .div(held)
        .toString(),
    );
  other.spunOff = true;
  return [parent, { kind: 'spunOff', line, other, quote: quoteOf(other), inherits, text }];
}

/** Handing out a stake in a line that indices may already hold changes neither its price nor its shares. */
function isEstablished(line: Line): boolean {
  return line.close !== undefined && (line.universes.length > 0 || line.spunOff);
}
