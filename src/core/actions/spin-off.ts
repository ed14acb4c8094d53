import { deriveCapital, type Line, setClose } from '../market/line';
import { type LineEvent, quoteOf } from '../market/line-event';
import { ownPrice, pairUp } from '../market/pairs';
import { type Decimal, decimal, ZERO } from '../values/decimal';
import { brief } from '../values/wording';
import { type ActionContext, amend, inCurrencyOf, otherLine, term } from './action-context';
import { valueUnvalued } from './value-unvalued';

/**
 * `new` shares of `other` for `old` held, each worth `price`. What comes off the parent goes to the new line: in a
 * 1-for-2 at 40, a price of 100 becomes 80, and `other` opens at 40 with half the parent's shares. With no `price`, a
 * line that already trades is worth its close, and any other stays inside the parent's price until it trades.
 */
export function spinOff(context: ActionContext): LineEvent[] {
  const { line, action, pairs } = context;
  const [given, held] = [term(context, 'new'), term(context, 'old')];
  const other = otherLine(context);
  const stated = action.price === undefined || decimal(action.price).isZero() ? undefined : decimal(action.price);
  const opening = decimal(inCurrencyOf(other, stated ?? ZERO, context));
  const valued = stated ? valueUnvalued(context, other, opening) : [];
  const price = stated ?? closeOf(other, context);

  const worth = price ? `each worth ${brief(price.toString())}` : 'with no price';
  const text = `spin-off: ${given} of ${other.id} for ${held} of ${line.id}, ${worth}`;
  const parent = amend(context, 'CX', text, { price: (close) => close.minus((price ?? ZERO).times(given).div(held)) });
  const stake = isListed(other) && other.shares !== undefined;
  if (!stake && line.shares !== undefined) {
    // Two parents can each hand out a part of one new company.
    const earlier = other.unvalued && other.derived ? other.shares : undefined;
    deriveCapital(
      other,
      line,
      given
        .times(line.shares)
        .div(held)
        .plus(earlier ?? 0)
        .toString(),
    );
  }
  if (stated && !mayBeHeld(other)) setClose(other, opening.toString());
  if (!price && line.close !== undefined) pairUp(pairs, line, other, given.div(held), action.date);
  other.spunOff = true;
  const terms = {
    quote: quoteOf(other),
    date: action.date,
    shares: line.shares,
    ratio: given.div(held).toString(),
    stake,
    text,
  };
  return [...valued, parent, { kind: 'spunOff', line, other, ...terms }];
}

/** In the parent's currency. */
function closeOf(other: Line, context: ActionContext): Decimal | undefined {
  const close = other.unvalued ? undefined : ownPrice(context.pairs, other);
  return close && decimal(inCurrencyOf(context.line, close, { ...context, line: other }));
}

/** Handing out a stake in a listed line does not change its shares in issue. */
function isListed(line: Line): boolean {
  return !line.unvalued && (mayBeHeld(line) || (line.close !== undefined && line.lastTraded !== undefined));
}

/** Nor does a stated price change the close of a line that indices may hold already. */
function mayBeHeld(line: Line): boolean {
  return line.close !== undefined && (line.universes > 0 || line.spunOff);
}
