import type { AttributeRow, EnvironmentalAnalysis, Facts, GreenRevenue, PriceDay, Withholding } from '../facts/facts';
import type { Activity } from '../facts/vocabulary';
import type { Calendar } from '../values/calendar';
import type { Currency } from '../values/currency';
import type { IsoDate } from '../values/date';
import type { DecimalText } from '../values/decimal';
import { Rates } from '../values/rates';
import { type Line, newLine } from './line';
import type { Pairs } from './pairs';

export interface DayRates {
  readonly date: IsoDate;
  readonly perUsd: ReadonlyMap<Currency, DecimalText>;
}

/** The market as it stood at one close. The company maps hold each company's latest assessment. */
export interface MarketView {
  /** The rates of that close, and so its date. */
  rates: DayRates;
  readonly lines: Map<string, Line>;
  readonly environmental: Map<string, EnvironmentalAnalysis>;
  readonly scores: Map<string, DecimalText>;
  readonly greenRevenues: Map<string, readonly GreenRevenue[]>;
  readonly involvement: Map<string, Readonly<Partial<Record<Activity, DecimalText>>>>;
  /** The latest row of each attribute, by company and by security. */
  readonly companyAttributes: Map<string, readonly AttributeRow[]>;
  readonly lineAttributes: Map<string, readonly AttributeRow[]>;
}

/** Each line's price and shares at one close, by its place. Columns cost far less to keep each day than fields do. */
export interface Closes {
  readonly prices: (DecimalText | undefined)[];
  readonly shares: (DecimalText | undefined)[];
}

/** Built only from the facts of the days so far, so no rule can look ahead. It depends on no definition. */
export interface MarketState extends MarketView {
  /** Those of the closes before, oldest first. */
  readonly earlierRates: DayRates[];
  /** The last close, and the one before, by which a vacancy is filled. */
  last: Closes;
  earlier: Closes;
  readonly withholding: Map<string, readonly Withholding[]>;
  readonly pairs: Pairs;
  /** The ids in each universe. */
  readonly members: Map<string, Set<string>>;
  /** Facts dated on closed days, which wait for the next open. */
  waiting: Facts | undefined;
}

/** The market on one calendar's days. */
export interface Market {
  readonly calendar: Calendar;
  readonly state: MarketState;
  /** The latest days' price rows. They are not saved with the state, but read again on resuming. */
  readonly tape: PriceDay[];
  /** The lines of the last day's rows, which are mostly the next day's too. */
  quoted?: { readonly ids: readonly string[]; readonly lines: readonly Line[] };
  /** What one index has worked out for all. It is there only while they close, when the market stands still. */
  shared?: Map<string, unknown>;
}

/** `key` must name all that the result depends on but the market, and the result must not be changed. */
export function workedOutOnce<Result>({ shared }: Market, key: string, work: () => Result): Result {
  if (!shared) return work();
  if (!shared.has(key)) shared.set(key, work());
  return shared.get(key) as Result;
}

export function newMarketState(dayBefore: IsoDate): MarketState {
  return {
    rates: { date: dayBefore, perUsd: new Map() },
    earlierRates: [],
    last: { prices: [], shares: [] },
    earlier: { prices: [], shares: [] },
    lines: new Map(),
    environmental: new Map(),
    scores: new Map(),
    greenRevenues: new Map(),
    involvement: new Map(),
    companyAttributes: new Map(),
    lineAttributes: new Map(),
    withholding: new Map(),
    pairs: new Map(),
    members: new Map(),
    waiting: undefined,
  };
}

export function lineOf(view: MarketView, id: string): Line {
  let line = view.lines.get(id);
  if (!line) view.lines.set(id, (line = newLine(id, view.lines.size)));
  return line;
}

/** A copy that later days leave alone. What a line or map holds is replaced, never changed, so it can be shallow. */
export function snapshot(view: MarketView): MarketView {
  return {
    rates: view.rates,
    lines: new Map([...view.lines].map(([id, line]) => [id, { ...line }])),
    environmental: new Map(view.environmental),
    scores: new Map(view.scores),
    greenRevenues: new Map(view.greenRevenues),
    involvement: new Map(view.involvement),
    companyAttributes: new Map(view.companyAttributes),
    lineAttributes: new Map(view.lineAttributes),
  };
}

export function recordAttribute(view: MarketView, row: AttributeRow): void {
  const [rows, subject] = row.security
    ? [view.lineAttributes, row.security]
    : [view.companyAttributes, row.company ?? ''];
  rows.set(subject, [...(rows.get(subject) ?? []).filter(({ attribute }) => attribute !== row.attribute), row]);
}

const crossRates = new WeakMap<DayRates, Rates>();

/** One day's cross rates are worked out once, for all indices. */
export function ratesOf(day: DayRates): Rates {
  let rates = crossRates.get(day);
  if (!rates) crossRates.set(day, (rates = new Rates(day.date, day.perUsd)));
  return rates;
}

/** The rates at a recent close. */
export function ratesOn(state: MarketState, date: IsoDate): Rates {
  if (date >= state.rates.date) return ratesOf(state.rates);
  return ratesOf(state.earlierRates.findLast((day) => day.date <= date) ?? { date, perUsd: new Map() });
}

export function withholdingOn(state: MarketState, country: string, date: IsoDate): DecimalText | undefined {
  return state.withholding.get(country)?.findLast((row) => row.date <= date)?.rate;
}
