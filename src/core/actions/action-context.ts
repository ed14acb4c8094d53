import type { AmendmentCode } from '../engine/results';
import { UserError } from '../errors';
import type { Action } from '../facts/facts';
import { type Line, setClose } from '../market/line';
import { type Amended, quoteOf } from '../market/line-event';
import type { Pairs } from '../market/pairs';
import type { IsoDate } from '../values/date';
import { type Decimal, type DecimalText, decimal, ONE } from '../values/decimal';
import type { Rates } from '../values/rates';

export interface ActionContext {
  readonly action: Action;
  readonly line: Line;
  /** The open at which it takes effect. */
  readonly date: IsoDate;
  /** The previous day's. */
  readonly rates: Rates;
  readonly pairs: Pairs;
  readonly lineOf: (id: string) => Line;
}

export function badAction(
  { action }: ActionContext,
  cause: string,
  remedy = 'Correct that row of the actions file.',
): UserError {
  return new UserError('BAD_ACTION', `The ${action.type} of ${action.security} on ${action.date} ${cause}. ${remedy}`);
}

export function term(context: ActionContext, name: 'new' | 'old' | 'price' | 'amount'): Decimal {
  const value = context.action[name];
  if (value === undefined) throw badAction(context, `has no \`${name}\``);
  return decimal(value);
}

export function otherLine(context: ActionContext): Line {
  if (context.action.other === undefined) throw badAction(context, 'has no `other`');
  return context.lineOf(context.action.other);
}

/** A price in the action's line's currency, in that of `other`. */
export function inCurrencyOf(other: Line, price: Decimal, context: ActionContext): DecimalText {
  const { line, rates } = context;
  if (!line.profile || !other.profile) throw badAction(context, `needs a securities row for ${other.id} by that date`);
  return price.times(rates.rate(line.profile.currency, other.profile.currency, other.id)).toString();
}

interface NewTerms {
  readonly price?: (previousClose: Decimal) => Decimal;
  readonly shares?: (shares: Decimal) => Decimal;
}

/** Changes whichever of price and shares the line has so far. */
export function amend(context: ActionContext, code: AmendmentCode, text: string, terms: NewTerms): Amended {
  const { line, action } = context;
  const before = quoteOf(line);
  if (terms.shares && line.shares !== undefined) line.shares = terms.shares(decimal(line.shares)).toString();
  if (terms.price && line.close !== undefined) {
    const price = terms.price(decimal(line.close));
    if (price.lt(0)) throw badAction(context, `takes off more than the previous close, ${line.close}`);
    setClose(line, price.toString());
  }
  if (terms.price && line.heldAt !== undefined) line.heldAt = terms.price(decimal(line.heldAt)).toString();
  // An action that changes the price with the shares gives every holder new ones.
  const multiple = terms.price && terms.shares?.(ONE).toString();
  const { date, type: cause } = action;
  return { kind: 'amended', line, date, code, cause, text, multiple, before, after: quoteOf(line) };
}
