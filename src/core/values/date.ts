/** A calendar date as `2024-06-21`. It has no time zone, and text order is date order. */
export type IsoDate = string;

/** The last date that can be written so. */
export const END_OF_TIME: IsoDate = '9999-12-31';

const DAY_MS = 86_400_000;

/** Days since 1970-01-01. */
export function dayNumber(date: IsoDate): number {
  return Date.parse(date) / DAY_MS;
}

const MOST_DATES_KEPT = 50_000;
const dates = new Map<number, IsoDate>();

/** Schedules and calendars ask for the same few days again and again. */
export function fromDayNumber(days: number): IsoDate {
  let date = dates.get(days);
  if (date === undefined) {
    if (dates.size === MOST_DATES_KEPT) dates.clear();
    dates.set(days, (date = new Date(days * DAY_MS).toISOString().slice(0, 10)));
  }
  return date;
}

export function isIsoDate(text: string): boolean {
  if (!/^\d{4}-\d\d-\d\d$/.test(text) || text < '0001') return false;
  const days = dayNumber(text);
  return !Number.isNaN(days) && fromDayNumber(days) === text;
}

/** Months count from 1. A month or day out of range rolls over, so day 0 is the last of the month before. */
export function dateOf(year: number, month: number, day: number): IsoDate {
  return fromDayNumber(new Date(0).setUTCFullYear(year, month - 1, day) / DAY_MS);
}

export function yearOf(date: IsoDate): number {
  return Number(date.slice(0, 4));
}

export function monthOf(date: IsoDate): number {
  return Number(date.slice(5, 7));
}

/** Monday is 1 and Sunday 7. */
export function weekdayOf(date: IsoDate): number {
  return ((((dayNumber(date) + 3) % 7) + 7) % 7) + 1;
}

export function addDays(date: IsoDate, days: number): IsoDate {
  return fromDayNumber(dayNumber(date) + days);
}

/** Stays within the month: six months after 31 August is the last day of February. */
export function addMonths(date: IsoDate, months: number): IsoDate {
  const month = monthOf(date) + months;
  return earlier(dateOf(yearOf(date), month, Number(date.slice(8))), dateOf(yearOf(date), month + 1, 0));
}

export function earlier(a: IsoDate, b: IsoDate): IsoDate {
  return a < b ? a : b;
}

export function later(a: IsoDate, b: IsoDate): IsoDate {
  return a > b ? a : b;
}
