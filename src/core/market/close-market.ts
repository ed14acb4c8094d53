import { type PriceDay, splitColumn } from '../facts/facts';
import { addDays, dayNumber, fromDayNumber, type IsoDate } from '../values/date';
import { type DecimalText, decimal } from '../values/decimal';
import { carriedByParents, closePairs, type Separation } from './close-pairs';
import { ClosingList } from './closing-list';
import { takeOffHeldPrices } from './dividends-due';
import { type Line, setClose } from './line';
import type { LineEvent } from './line-event';
import { lineOf, type Market } from './market';
import type { MarketOpen } from './open-market';

/** More than the longest traded-value window that a definition can ask for, with its `readOn`. */
const RATE_DAYS_KEPT = 320;

/** A line is a new issue for this many calendar days from its listing. */
const NEW_ISSUE_DAYS = 30;

export interface MarketClose extends Pick<MarketOpen, 'date' | 'facts' | 'events'> {
  /** The lines that have a close today and had none, or one of 0, the day before. */
  readonly newlyPriced: readonly Line[];
  /** Each of today's price rows of a new issue, with its number counting from the listing. */
  readonly newIssues: readonly (readonly [line: Line, tradingDay: number])[];
  readonly separations: readonly Separation[];
}

/** Takes the day's prices and rates. A missing one is the last one known. */
export function closeMarket(market: Market, open: MarketOpen, tapeDays: number): MarketClose {
  const { state, tape } = market;
  const { date, facts, events } = open;
  const list = new ClosingList(state.last, state.earlier);
  const paid = takeOffHeldPrices(state, open.dividends);
  const parents = carriedByParents(state);
  const stated = [...open.touched].filter(({ heldAt }) => heldAt !== undefined);
  for (const line of stated) setClose(line, line.heldAt);
  for (const day of facts.prices) {
    // The open's own string for the date, since the daily sums compare it with every line's.
    if (day.date === date) takePrices(market, { ...day, date }, splitColumn(day.closes), list);
    else takePrices(market, day, closedDayPrices(market, day, open), list);
  }
  const separations = closePairs(state, parents);
  for (const line of stated) line.heldAt = undefined;
  for (const line of [...open.touched, ...paid, ...parents.keys()]) list.note(line);
  tape.push(...facts.prices);
  const oldest = addDays(date, -tapeDays);
  while (tape[0] && tape[0].date <= oldest) tape.shift();

  const perUsd = new Map(state.rates.perUsd);
  for (const rate of facts.rates) perUsd.set(rate.currency, rate.perUsd);
  state.earlierRates.push(state.rates);
  state.earlierRates.splice(0, state.earlierRates.length - RATE_DAYS_KEPT);
  state.rates = { date, perUsd };

  [state.earlier, state.last] = [state.last, list.closes];
  return { date, facts, events, newlyPriced: list.newlyPriced, newIssues: list.newIssues, separations };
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
  const today = dayNumber(date);
  for (let row = 0, at = 0; row < securities.length; row++) {
    const id = securities[row] as string;
    // Rows usually come in order of id, so the line is the next of yesterday's, and needs no looking up.
    while (at < ids.length && ids[at] !== id && (ids[at] as string) < id) at++;
    const line = (lines[row] = ids[at] === id ? (known[at++] as Line) : lineOf(market.state, id));
    line.firstPriced ??= date;
    const { listedDay } = line;
    if (listedDay !== undefined && listedDay >= today - NEW_ISSUE_DAYS && listedDay <= today)
      list.newIssues.push([line, tradingDay(line, fromDayNumber(listedDay))]);
    line.priceRows++;
    if (line.suspendedOn === undefined && (line.leftOn === undefined || date > line.leftOn)) {
      setClose(line, closes[row], date);
      line.lastTraded = date;
    }
    list.note(line);
  }
}

/** The number of the row in hand. Dealings before the listing, as when-issued, do not count. */
function tradingDay(line: Line, listed: IsoDate): number {
  if (line.rowsBeforeListing?.listed !== listed)
    line.rowsBeforeListing = { listed, rows: (line.firstPriced ?? listed) < listed ? line.priceRows : 0 };
  return line.priceRows - line.rowsBeforeListing.rows + 1;
}

/** A row from a closed day is carried into today, so it is adjusted for whatever went ex after its date. */
function closedDayPrices(market: Market, day: PriceDay, { facts, events }: MarketOpen): DecimalText[] {
  const changedSince = new Set(
    [...facts.actions, ...facts.profiles].filter(({ date }) => (date ?? '') > day.date).map(({ security }) => security),
  );
  return splitColumn(day.closes).map((close, row) => {
    const id = day.securities[row] as string;
    return changedSince.has(id) ? carriedAcross(close, day.date, lineOf(market.state, id), events) : close;
  });
}

function carriedAcross(close: DecimalText, date: IsoDate, line: Line, events: readonly LineEvent[]): DecimalText {
  let price = decimal(close);
  for (const event of events) {
    if (event.line !== line) continue;
    // The row was from within the suspension.
    if (event.kind === 'resumed') return line.close ?? close;
    if (event.kind !== 'amended' || !event.before.price || !event.after.price || event.before.price === '0') continue;
    if ((event.date ?? '') > date) price = price.times(event.after.price).div(event.before.price);
  }
  return price.toString();
}
