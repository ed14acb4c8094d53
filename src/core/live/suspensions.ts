import { inOrderOfApplication } from '../actions/apply-action';
import type { Action } from '../facts/facts';
import type { PricedLine } from '../level/weights';
import { less } from '../market/pairs';
import type { Currency } from '../values/currency';
import type { DecimalText } from '../values/decimal';
import type { Rates } from '../values/rates';

/** The lines that do not simply follow their ticks. */
export interface Suspensions {
  /** Each suspended line, with the price that will be its close. */
  readonly heldPrices: ReadonlyMap<string, DecimalText>;
  /** Each line that was spun off with no price and has not traded, with its parent. They move once both have ticks. */
  readonly pairs: readonly (readonly string[])[];
}

/** What was published for an open. A suspension's stated price is that day's close, so it is not in the opening prices. */
interface Opened {
  readonly lines: readonly PricedLine[];
  readonly rates: Rates;
  readonly changes: readonly { security: string; code: string; cause: string; priceAfter: DecimalText }[];
  readonly dividends: readonly { security: string; amount: DecimalText; currency: Currency }[];
}

/** @param actions The spin-offs and suspensions up to that open, and the resumptions and departures that end them. */
export function suspensionsAt({ lines, rates, changes, dividends }: Opened, actions: readonly Action[]): Suspensions {
  const suspended = new Set<string>();
  for (const { security, type } of inOrderOfApplication(actions)) {
    if (type === 'suspension') suspended.add(security);
    else if (type !== 'spin_off') suspended.delete(security);
  }
  const heldPrices = new Map<string, DecimalText>();
  for (const { security, position, price } of lines.filter((line) => suspended.has(line.security))) {
    const stated = changes.findLast(
      (each) => each.security === security && each.code === 'CX' && each.cause === 'suspension',
    );
    const paid = dividends.filter((each) => each.security === security);
    const exDividend = paid.reduce(
      (held, { amount, currency }) => less(held, rates.rate(currency, position.currency, security).times(amount)),
      price,
    );
    heldPrices.set(security, stated?.priceAfter ?? exDividend);
  }
  const pairs = lines
    .filter(({ security, price }) => price === '0' && !suspended.has(security))
    .flatMap(({ security: child }) =>
      actions
        .filter(({ type, other }) => type === 'spin_off' && other === child)
        .map(({ security }) => [security, child]),
    );
  return { heldPrices, pairs };
}
