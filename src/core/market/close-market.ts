import { type PriceDay, splitColumn } from '../facts/facts';
import { addDays } from '../values/date';
import { type DecimalText, decimal } from '../values/decimal';
import { ClosingList } from './closing-list';
import { type Line, setClose } from './line';
import type { LineEvent } from './line-event';
import { lineOf, type Market } from './market';
import type { MarketOpen } from './open-market';

/** More than the longest traded-value window that a definition can ask for, with its `readOn`. */
const RATE_DAYS_KEPT = 320;

export interface MarketClose extends Pick<MarketOpen, 'date' | 'facts'> {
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
  const list = new ClosingList(state.last, state.earlier);
  for (const line of open.touched) list.note(line);
  for (const day of facts.prices) {
    takePrices(market, day, day.date === date ? splitColumn(day.closes) : closedDayPrices(market, day, open), list);
  }
  tape.push(...facts.prices);
  const oldest = addDays(date, -tapeDays);
  while (tape[0] && tape[0].date <= oldest) tape.shift();

  const perUsd = new Map(state.rates.perUsd);
  for (const rate of facts.rates) perUsd.set(rate.currency, rate.perUsd);
  state.earlierRates.push(state.rates);
  state.earlierRates.splice(0, state.earlierRates.length - RATE_DAYS_KEPT);
  state.rates = { date, perUsd };

  [state.earlier, state.last] = [state.last, list.closes];
  return { date, facts, newlyPriced: list.newlyPriced };
}

function takePrices(
  market: Market,
  { date, securities }: PriceDay,
  closes: readonly DecimalText[],
  list: ClosingList,
): void {
  const { ids = [], lines: known = [] } = market.quoted ?? {};
  const lines = new Array<Line>(securities.length);
  market.quoted = { ids: securities, lines };
  for (let row = 0, at = 0; row < securities.length; row++) {
    const id = securities[row] as string;
    // Rows usually come in order of id, so the line is the next of yesterday's, and needs no looking up.
    while (at < ids.length && ids[at] !== id && (ids[at] as string) < id) at++;
    const line = (lines[row] = ids[at] === id ? (known[at++] as Line) : lineOf(market.state, id));
    line.firstPriced ??= date;
    line.priceRows++;
    if (line.suspendedOn === undefined && (line.leftOn === undefined || date > line.leftOn)) {
      setClose(line, closes[row], date);
    }
    list.note(line);
  }
}

/** A row from a closed day is carried into today, so it is adjusted for whatever went ex after its date. */
function closedDayPrices(market: Market, day: PriceDay, { facts, events }: MarketOpen): DecimalText[] {
  const changedSince = new Set(
    [...facts.actions, ...facts.profiles].filter(({ date }) => (date ?? '') > day.date).map(({ security }) => security),
  );
  return splitColumn(day.closes).map((close, row) => {
    const id = day.securities[row] as string;
    return changedSince.has(id) ? carriedAcross(close, lineOf(market.state, id), events) : close;
  });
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
