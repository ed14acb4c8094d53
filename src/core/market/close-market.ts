import { type PriceDay, splitColumn } from '../facts/facts';
import { addDays } from '../values/date';
import { type DecimalText, decimal } from '../values/decimal';
import { type Line, setClose } from './line';
import type { LineEvent } from './line-event';
import { lineOf, type Market, type MarketState } from './market';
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
    if (day.date === date) takePrices(state, day, splitColumn(day.closes));
    else takeClosedDayPrices(state, day, open);
  }
  tape.push(...facts.prices);
  const oldest = addDays(date, -tapeDays);
  while (tape[0] && tape[0].date <= oldest) tape.shift();

  const perUsd = new Map(state.rates.perUsd);
  for (const rate of facts.rates) perUsd.set(rate.currency, rate.perUsd);
  state.earlierRates.push(state.rates);
  state.earlierRates.splice(0, state.earlierRates.length - RATE_DAYS_KEPT);
  state.rates = { date, perUsd };

  const newlyPriced: Line[] = [];
  for (const line of state.lines.values()) {
    if ((line.lastClose === undefined || line.lastClose === '0') && line.close !== undefined) newlyPriced.push(line);
    line.earlierClose = line.lastClose;
    line.earlierShares = line.lastShares;
    line.lastClose = line.close;
    line.lastShares = line.shares;
  }
  return { ...open, newlyPriced };
}

function takePrices(state: MarketState, { date, securities }: PriceDay, closes: readonly DecimalText[]): void {
  for (let row = 0; row < securities.length; row++) {
    const line = lineOf(state, securities[row] as string);
    line.firstPriced ??= date;
    line.priceRows++;
    if (line.suspendedOn === undefined && (line.leftOn === undefined || date > line.leftOn)) {
      setClose(line, closes[row], date);
    }
  }
}

/** A row from a closed day is carried into today, so it is adjusted for whatever went ex after its date. */
function takeClosedDayPrices(state: MarketState, day: PriceDay, { facts, events }: MarketOpen): void {
  const changedSince = new Set(
    [...facts.actions, ...facts.profiles].filter(({ date }) => (date ?? '') > day.date).map(({ security }) => security),
  );
  const closes = splitColumn(day.closes).map((close, row) => {
    const id = day.securities[row] as string;
    return changedSince.has(id) ? carriedAcross(close, lineOf(state, id), events) : close;
  });
  takePrices(state, day, closes);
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
