import type { Currency } from '../values/currency';
import { fromDayNumber, type IsoDate } from '../values/date';
import { rounded } from './finding';
import {
  currencyOn,
  describeAction,
  type RateOn,
  type RecordedAction,
  type RecordedDividend,
  type SecurityRecord,
  splitFactor,
  splitsFactor,
} from './security-record';
import type { Point } from './series-scan';

/** The last close before a date, and the first on or after it. */
export interface ClosesAround {
  readonly before: Point | null;
  readonly after: Point | null;
}

/** What the checks of a security's events can look up. */
export interface Surroundings {
  readonly closes: (security: string, date: IsoDate) => ClosesAround;
  readonly recordOf: (security: string) => SecurityRecord;
  readonly rateOn: RateOn;
}

/** An action or a dividend, with its figures in the currency of the close before it. What is unknown is NaN. */
export interface PricedEvent extends ClosesAround {
  readonly date: IsoDate;
  readonly name: string;
  /** Undefined for a dividend. */
  readonly action?: RecordedAction;
  readonly currency: Currency;
  /** The close before it, for a share as it is after the day's splits. */
  readonly close: number;
  /** Its price or amount. */
  readonly stated: number;
  /** The close of its `other`. */
  readonly otherClose: number;
  /** The logarithm of what it divides the price by. */
  readonly fall: number;
}

export function priceAction(record: SecurityRecord, action: RecordedAction, around: Surroundings): PricedEvent {
  const { date, type, other } = action;
  const event = priced(record, date, action.price ?? action.amount ?? NaN, action.currency, around);
  const theirs = other ? around.closes(other, date) : undefined;
  const point = theirs?.before ?? (type === 'spin_off' ? theirs?.after : undefined);
  const otherClose = point
    ? point.value * around.rateOn(date, currencyOn(around.recordOf(other), fromDayNumber(point.day)), event.currency)
    : NaN;
  const fall = Math.log(event.close / priceAfter(action, event.close, event.stated, otherClose));
  const factor = splitFactor(action);
  return { ...event, name: describeAction(action), action, otherClose, fall: factor ? Math.log(factor) : fall };
}

export function priceDividend(record: SecurityRecord, dividend: RecordedDividend, around: Surroundings): PricedEvent {
  const { date, amount, currency, basis } = dividend;
  const event = priced(record, date, amount, currency, around);
  const close = basis === 'old' ? (event.before?.value ?? NaN) : event.close;
  const name = `dividend of ${rounded(amount)} ${currency ?? currencyOn(record, date)} on ${date}`;
  return { ...event, name, otherClose: NaN, fall: -Math.log(1 - event.stated / close) };
}

/** What an action other than a split makes of a close. */
export function priceAfter(action: RecordedAction, close: number, stated: number, otherClose = NaN): number {
  const ratio = (action.new ?? NaN) / (action.old ?? NaN);
  switch (action.type) {
    case 'rights':
      return (close + ratio * Math.min(stated, close)) / (1 + ratio);
    case 'capital_repayment':
      return close - stated;
    case 'adjustment':
      return stated;
    case 'spin_off':
      return close - ratio * (action.price === null ? otherClose : stated);
    default:
      return NaN;
  }
}

/** The logarithm of what the closes show the price divided by, from before one event to after another. */
export function fallSeen(record: SecurityRecord, first: PricedEvent, { after }: PricedEvent): number {
  if (!first.before || !after || currencyOn(record, fromDayNumber(after.day)) !== first.currency) return NaN;
  return Math.log(first.before.value / after.value);
}

/** The events that take effect between those same closes. */
export function eventsBetween(events: readonly PricedEvent[], first: PricedEvent, last: PricedEvent): PricedEvent[] {
  if (!first.before || !last.after) return [];
  const [after, until] = [fromDayNumber(first.before.day), fromDayNumber(last.after.day)];
  return events.filter(({ date }) => date > after && date <= until);
}

export function fallDue(events: readonly PricedEvent[]): number {
  return events.reduce((total, { fall }) => total + fall, 0);
}

function priced(
  record: SecurityRecord,
  date: IsoDate,
  figure: number,
  statedIn: Currency | null,
  { closes, rateOn }: Surroundings,
): Omit<PricedEvent, 'name' | 'otherClose' | 'fall'> {
  const { before, after } = closes(record.security, date);
  const currency = currencyOn(record, before ? fromDayNumber(before.day) : date);
  const stated = figure * rateOn(date, statedIn ?? currencyOn(record, date), currency);
  const close = (before?.value ?? NaN) / splitsFactor(record.actions.filter((action) => action.date === date));
  return { date, before, after, currency, close, stated };
}
