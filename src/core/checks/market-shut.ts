import { type Currency, majorUnit } from '../values/currency';
import { type IsoDate, weekdayOf } from '../values/date';
import type { Finding } from './finding';

/** One warning covers a security's closes on shut days that are no further apart than this, such as every weekend's. */
export const SAME_RUN_DAYS = 8;

/** Lines that trade on this many of their country's holidays do not keep them. */
export const HABIT_HOLIDAYS = 3;

/** The currencies of markets that trade on Sundays, or once did. */
const SUNDAY_MARKETS = 'AED BDT BHD EGP ILS JOD KWD NPR OMR QAR SAR'.split(' ');
const WEEKEND: Readonly<Record<number, string>> = { 6: 'Saturday', 7: 'Sunday' };

export interface Listing {
  readonly currency: Currency;
  readonly exchange?: string;
  readonly country?: string;
}

export interface Market {
  /** The name of the calendar that has its holidays. */
  readonly calendar?: string;
  /** Whether that is only its country's, which the market may not keep. */
  readonly isGuessed: boolean;
  readonly opensOnSundays: boolean;
}

/** A company may be listed abroad, so its country's holidays count only for a line in that country's money. */
export function marketOf({ currency, exchange, country }: Listing, isCalendar: (name: string) => boolean): Market {
  const major = majorUnit(currency);
  const isAtHome = major.slice(0, 2) === country || (major === 'EUR' && !exchange);
  const calendar = [exchange, isAtHome ? country : undefined].find((name) => name && isCalendar(name));
  return { calendar, isGuessed: calendar !== exchange, opensOnSundays: SUNDAY_MARKETS.includes(major) };
}

export function isWeekendIn({ opensOnSundays }: Market, date: IsoDate): boolean {
  const day = WEEKEND[weekdayOf(date)];
  return day === 'Saturday' || (day === 'Sunday' && !opensOnSundays);
}

export function priceWhenShut(subject: string, date: IsoDate, { calendar }: Market): Finding {
  const day = WEEKEND[weekdayOf(date)] ?? `holiday in the calendar ${calendar}`;
  const message =
    `${subject} has a close on ${date}, a ${day}, when its market is shut. It may belong to another day, as may any ` +
    'on the shut days that follow. Revert or withdraw such rows, and import them under the day of their session.';
  return { code: 'PRICE_ON_SHUT_DAY', subject, date, message };
}
