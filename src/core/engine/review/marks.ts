import { isPriced, type Line } from '../../market/line';
import type { LineEvent } from '../../market/line-event';
import { type MarketState, ratesOf } from '../../market/market';
import type { Currency } from '../../values/currency';
import { type Decimal, type DecimalText, decimal, ZERO } from '../../values/decimal';
import type { IndexState, Marks } from '../index-state';

export function takeMarks(market: MarketState): Marks {
  const marks: Marks = { rates: market.rates, prices: new Map() };
  markNewLines(marks, market.lines.values());
  return marks;
}

/** A line with no price by the price date takes its first. */
export function markNewLines({ prices }: Marks, lines: Iterable<Line>): void {
  for (const line of lines) {
    if (isPriced(line) && !line.unvalued && !prices.has(line.id))
      prices.set(line.id, { price: line.close, currency: line.profile.currency });
  }
}

/** Each action since the price date multiplies the mark by adjusted ÷ previous close. */
export function adjustMarks({ pending }: IndexState, events: readonly LineEvent[]): void {
  for (const { marks } of pending.values()) {
    if (!marks) continue;
    for (const event of events) {
      if (event.kind === 'unusable') marks.prices.delete(event.line.id);
      // A mark stays in the currency that it was taken in.
      if (event.kind === 'amended' && event.code !== 'CU')
        adjustMark(marks, event.line, event.before.price, event.after.price);
    }
  }
}

export function adjustMark({ prices }: Marks, { id }: Line, before?: DecimalText, after?: DecimalText): void {
  const mark = prices.get(id);
  if (!mark || before === undefined || after === undefined || before === after || before === '0') return;
  prices.set(id, { ...mark, price: decimal(mark.price).times(after).div(before).toString() });
}

/** In `currency`, at the price date's rates. A line first priced at this very open takes its opening price. */
export function markedPrice(marks: Marks, line: Line, currency: Currency, market: MarketState): Decimal {
  if (!isPriced(line)) return ZERO;
  const mark = marks.prices.get(line.id) ?? { price: line.close, currency: line.profile.currency };
  const rate =
    ratesOf(marks.rates).find(mark.currency, currency) ?? ratesOf(market.rates).rate(mark.currency, currency, line.id);
  return rate.times(mark.price);
}
