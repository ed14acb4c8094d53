import { type PriceDay, splitColumn } from '../facts/facts';
import { addDays } from '../values/date';
import { type DecimalText, decimal } from '../values/decimal';
import { type Line, setClose } from './line';
import type { LineEvent } from './line-event';
import { lineOf, type Market } from './market';
import type { MarketOpen } from './open-market';

/** More than the longest traded-value window that a definition can ask for, with its `readOn`. */
const RATE_DAYS_KEPT = 320;

export interface MarketClose extends MarketOpen {
  /** The lines that have a close today and had none, or one of 0, the day before. */
  readonly newlyPriced: readonly Line[];
}

/** Takes the day's prices and rates. A missing one is the last one known. */
export function closeMarket(market: Market, open: MarketOpen, tapeDays: number): MarketClose {
  const { state, tape } = market;
  const { date, facts, events } = open;
  for (const event of events) {
    if (event.kind === 'suspended' && event.statedPrice !== undefined) setClose(event.line, event.statedPrice);
  }
  for (const day of facts.prices) {
    if (day.date === date) takePrices(market, day, splitColumn(day.closes));
    else takeClosedDayPrices(market, day, open);
  }
  tape.push(...facts.prices);
  const oldest = addDays(date, -tapeDays);
  while (tape[0] && tape[0].date <= oldest) tape.shift();

  const perUsd = new Map(state.rates.perUsd);
  for (const rate of facts.rates) perUsd.set(rate.currency, rate.perUsd);
  state.earlierRates.push(state.rates);
  state.earlierRates.splice(0, state.earlierRates.length - RATE_DAYS_KEPT);
  state.rates = { date, perUsd };

  const lines = [...state.lines.values()];
  const before = (state.earlier = state.last);
  state.last = { prices: lines.map((line) => line.close), shares: lines.map((line) => line.shares) };
  const newlyPriced = lines.filter(({ close, place }) => close !== undefined && (before.prices[place] ?? '0') === '0');
  return { ...open, newlyPriced };
}

function takePrices(market: Market, { date, securities }: PriceDay, closes: readonly DecimalText[]): void {
  const before = market.quoted ?? [];
  const lines = new Array<Line>(securities.length);
  market.quoted = lines;
  for (let row = 0, at = 0; row < securities.length; row++) {
    const id = securities[row] as string;
    // Rows usually come in order of id, so the line is the next of yesterday's, and needs no looking up.
    while (at < before.length && before[at]?.id !== id && (before[at]?.id as string) < id) at++;
    const line = (lines[row] = before[at]?.id === id ? (before[at++] as Line) : lineOf(market.state, id));
    line.firstPriced ??= date;
    line.priceRows++;
    if (line.suspendedOn === undefined && (line.leftOn === undefined || date > line.leftOn)) {
      setClose(line, closes[row], date);
    }
  }
}

/** A row from a closed day is carried into today, so it is adjusted for whatever went ex after its date. */
function takeClosedDayPrices(market: Market, day: PriceDay, { facts, events }: MarketOpen): void {
  const changedSince = new Set(
    [...facts.actions, ...facts.profiles].filter(({ date }) => (date ?? '') > day.date).map(({ security }) => security),
  );
  const closes = splitColumn(day.closes).map((close, row) => {
    const id = day.securities[row] as string;
    return changedSince.has(id) ? carriedAcross(close, lineOf(market.state, id), events) : close;
  });
  takePrices(market, day, closes);
}

function carriedAcross(close: DecimalText, line: Line, events: readonly LineEvent[]): DecimalText {
  let price = decimal(close);
  for (const event of events) {
    if (event.line !== line) continue;
    // The row was from within the suspension.
    if (event.kind === 'resumed') return line.close ?? close;
    if (event.kind !== 'amended' || !event.before.price || !event.after.price || event.before.price === '0') continue;
    price = price.times(event.after.price).div(event.before.price);
  }
  return price.toString();
}
