import type { IsoDate } from '../values/date';
import { Decimal, type DecimalText, decimal, ZERO } from '../values/decimal';
import type { Rates } from '../values/rates';
import { type Line, setClose } from './line';
import type { Amended } from './line-event';

/**
 * A parent, and what it has spun off with no price. They are one value, which is the parent's close, until the new line
 * trades. A parent at 100 that first trades at 80 has 20 inside it: it closes at 100, and at 103 when it trades at 83.
 */
export interface Pair {
  readonly parent: string;
  exDate: IsoDate;
  /** The shares of each unvalued line that go with one of the parent's. */
  readonly parts: Map<string, DecimalText>;
  /** How much of the parent's close is theirs. Unknown until the parent has a price from the ex-date on. */
  inside: DecimalText | undefined;
}

/** By parent. */
export type Pairs = Map<string, Pair>;

export function pairUp(pairs: Pairs, parent: Line, child: Line, ratio: Decimal, exDate: IsoDate): void {
  const parts = pairs.get(parent.id)?.parts ?? new Map<string, DecimalText>();
  parts.set(child.id, ratio.plus(parts.get(child.id) ?? 0).toString());
  pairs.set(parent.id, { parent: parent.id, exDate, parts, inside: undefined });
  child.unvalued = true;
  setClose(child, '0');
}

export function pairsWith(pairs: Pairs, { id }: Line): Pair[] {
  return [...pairs.values()].filter(({ parts }) => parts.has(id));
}

/** A line's close, less whatever is known to be inside it. */
export function ownPrice(pairs: Pairs, { id, close }: Line): Decimal | undefined {
  return close === undefined ? undefined : decimal(close).minus(pairs.get(id)?.inside ?? 0);
}

/** What the pair is worth when the parent alone is worth `price`. The first such price shows what is inside. */
export function pairPrice(pair: Pair, previousClose: DecimalText, price: DecimalText): DecimalText {
  pair.inside ??= less(previousClose, decimal(price));
  return decimal(price).plus(pair.inside).toString();
}

/** So much a share of an unvalued line, for each share of its parent and in the parent's currency. */
export function perParentShare(pair: Pair, parent: Line, child: Line, amount: Decimal, rates: Rates): Decimal {
  const rate = parent.profile && child.profile && rates.find(child.profile.currency, parent.profile.currency);
  return amount.times(pair.parts.get(child.id) ?? 0).times(rate ?? 0);
}

/** Takes out a line that now has a value, so much for each share of the parent. Returns the parent's close without it. */
export function takeOut(pairs: Pairs, pair: Pair, child: Line, close: DecimalText, value: Decimal): DecimalText {
  pair.parts.delete(child.id);
  child.unvalued = false;
  if (pair.parts.size === 0) pairs.delete(pair.parent);
  if (pair.inside === undefined) return less(close, value);
  const taken = pair.parts.size === 0 ? decimal(pair.inside) : Decimal.min(value, pair.inside);
  pair.inside = less(pair.inside, taken);
  return less(close, taken);
}

/** Keeps each pair's terms right when either line's shares are divided, or the parent's currency changes. */
export function rescalePairs(pairs: Pairs, { line, code, multiple, before, after }: Amended): void {
  const pair = pairs.get(line.id);
  if (code === 'CU' && pair?.inside && before.price && after.price && before.price !== '0')
    pair.inside = decimal(pair.inside).times(after.price).div(before.price).toString();
  if (multiple === undefined) return;
  if (pair) pairs.set(line.id, perNewShare(pair, line.id, decimal(multiple)));
  for (const { parts } of pairsWith(pairs, line))
    parts.set(
      line.id,
      decimal(multiple)
        .times(parts.get(line.id) ?? 0)
        .toString(),
    );
}

/** The pair once each of the parent's shares has become `multiple` of `parent`'s. */
export function perNewShare({ exDate, parts, inside }: Pair, parent: string, multiple: Decimal): Pair {
  const each = (figure: DecimalText): DecimalText => decimal(figure).div(multiple).toString();
  const ratios = [...parts].map(([id, ratio]) => [id, each(ratio)] as const);
  return { parent, exDate, parts: new Map(ratios), inside: inside && each(inside) };
}

/** No price falls below nothing. */
export function less(price: DecimalText, amount: Decimal): DecimalText {
  return Decimal.max(ZERO, decimal(price).minus(amount)).toString();
}
