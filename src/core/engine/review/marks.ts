import { isPriced, type Line, type PricedLine } from '../../market/line';
import type { LineEvent } from '../../market/line-event';
import { type Market, type MarketState, ratesOf, workedOutOnce } from '../../market/market';
import type { Currency } from '../../values/currency';
import { type Decimal, type DecimalText, decimal, ZERO } from '../../values/decimal';
import type { IndexState, Mark, Marks } from '../index-state';

/** Today's closes, to be used on a later day. */
export function takeMarks(market: Market): Marks {
  const taken = workedOutOnce(market, 'marks', () => {
    const lines = [...market.state.lines.values()].filter(isMarkable);
    return new Map(lines.map((line) => [line.id, presentMark(line)]));
  });
  return { ...presentMarks(market.state), taken };
}

/** The prices as they stand, to be used at once. */
export function presentMarks({ rates }: MarketState): Marks {
  return { rates, taken: new Map(), since: new Map() };
}

/** A line with no price by the price date takes its first. */
export function markNewLines(marks: Marks, lines: Iterable<Line>): void {
  for (const line of lines) if (isMarkable(line) && !markOf(marks, line)) marks.since.set(line.id, presentMark(line));
}

/** Each action since the price date multiplies the mark by adjusted ÷ previous close. */
export function adjustMarks({ pending }: IndexState, events: readonly LineEvent[]): void {
  for (const { marks } of pending.values()) {
    if (!marks) continue;
    for (const event of events) {
      if (event.kind === 'unusable') marks.since.set(event.line.id, undefined);
      // A mark stays in the currency that it was taken in.
      if (event.kind === 'amended' && event.code !== 'CU')
        adjustMark(marks, event.line, event.before.price, event.after.price);
    }
  }
}

export function adjustMark(marks: Marks, line: Line, before?: DecimalText, after?: DecimalText): void {
  if (before === undefined || after === undefined || before === after || before === '0') return;
  const mark = markOf(marks, line);
  if (mark) marks.since.set(line.id, { ...mark, price: decimal(mark.price).times(after).div(before).toString() });
}

/** In `currency`, at the price date's rates. A line first priced at this very open takes its opening price. */
export function markedPrice(marks: Marks, line: Line, currency: Currency, market: MarketState): Decimal {
  return markedValue(marks, line, currency, market, '1', '1');
}

/** The last value worked out for each line. Most indices that hold it ask for the same. */
const lastValues = new WeakMap<Line, { rate: Decimal; terms: readonly DecimalText[]; value: Decimal }>();

/** That price × shares × investability. */
export function markedValue(
  marks: Marks,
  line: Line,
  currency: Currency,
  market: MarketState,
  shares: DecimalText,
  investability: DecimalText,
): Decimal {
  if (!isPriced(line)) return ZERO;
  const mark = markOf(marks, line) ?? presentMark(line);
  const rate =
    ratesOf(marks.rates).find(mark.currency, currency) ?? ratesOf(market.rates).rate(mark.currency, currency, line.id);
  const terms = [mark.price, shares, investability];
  const last = lastValues.get(line);
  if (last?.rate === rate && last.terms.every((term, at) => term === terms[at])) return last.value;
  const value = terms.reduce((product, term) => (term === '1' ? product : product.times(term)), rate);
  lastValues.set(line, { rate, terms, value });
  return value;
}

function markOf({ taken, since }: Marks, { id }: Line): Mark | undefined {
  return since.has(id) ? since.get(id) : taken.get(id);
}

function isMarkable(line: Line): line is PricedLine {
  return isPriced(line) && !line.unvalued;
}

function presentMark({ close, profile }: PricedLine): Mark {
  return { price: close, currency: profile.currency };
}
