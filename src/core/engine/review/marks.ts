import { isPriced, isUnvalued, type Line, setAtPlace } from '../../market/line';
import type { LineEvent } from '../../market/line-event';
import { type MarketState, ratesOf } from '../../market/market';
import type { Currency } from '../../values/currency';
import { type Decimal, decimal, ZERO } from '../../values/decimal';
import type { IndexState, Marks } from '../index-state';

export function takeMarks(market: MarketState): Marks {
  const marks: Marks = { rates: market.rates, prices: [], currencies: [] };
  markNewLines(marks, market.lines.values());
  return marks;
}

/** A line with no price by the price date takes its first. */
export function markNewLines({ prices, currencies }: Marks, lines: Iterable<Line>): void {
  for (const line of lines) {
    if (!isPriced(line) || isUnvalued(line) || prices[line.place] !== undefined) continue;
    setAtPlace(prices, line, line.close);
    setAtPlace(currencies, line, line.profile.currency);
  }
}

/** Each action since the price date multiplies the mark by adjusted ÷ previous close. */
export function adjustMarks({ pending }: IndexState, events: readonly LineEvent[]): void {
  for (const { marks } of pending.values()) {
    if (!marks) continue;
    for (const event of events) {
      const mark = marks.prices[event.line.place];
      if (mark === undefined || event.kind !== 'amended' || event.code === 'CU') continue;
      const [before, after] = [event.before.price, event.after.price];
      if (before === undefined || after === undefined || before === after || before === '0') continue;
      marks.prices[event.line.place] = decimal(mark).times(after).div(before).toString();
    }
  }
}

/** In `currency`, at the price date's rates. A line first priced at this very open takes its opening price. */
export function markedPrice(marks: Marks, line: Line, currency: Currency, market: MarketState): Decimal {
  if (!isPriced(line)) return ZERO;
  const markedIn = marks.currencies[line.place] ?? line.profile.currency;
  const rate = ratesOf(marks.rates).find(markedIn, currency) ?? ratesOf(market.rates).rate(markedIn, currency, line.id);
  return rate.times(marks.prices[line.place] ?? line.close);
}
