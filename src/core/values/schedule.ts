import type { Calendar } from './calendar';
import { addDays, dateOf, type IsoDate, later, monthOf, weekdayOf, yearOf } from './date';

/**
 * A day of a scheduled month, in words: `third friday`, `last friday`, `25 days before third friday`,
 * `wednesday before first friday`, `month end` or `previous month end`.
 */
export type DayRule = string;

const WEEKDAYS = ['monday', 'tuesday', 'wednesday', 'thursday', 'friday'];
const ORDINALS = ['first', 'second', 'third', 'fourth'];
const WEEKDAY = WEEKDAYS.join('|');

export const DAY_RULE = new RegExp(
  `^(?:(\\d{1,2}) days? before |(${WEEKDAY}) before )?` +
    `(?:(${ORDINALS.join('|')}|last) (${WEEKDAY})|(previous )?month end)$`,
);

/** The month that a review or capping belongs to, counted from 1. */
export interface Period {
  readonly year: number;
  readonly month: number;
}

/** A scheduled date on a closed day moves back. Of several rules, the latest day counts. */
export function scheduledDay(rule: DayRule | readonly DayRule[], period: Period, calendar: Calendar): IsoDate {
  const days = [rule].flat().map((each) => nominalDay(each, period));
  return calendar.onOrBefore(days.reduce(later));
}

/** The periods from the month of `date` on, without end, whose month is one of `months`. */
export function* periodsFrom(date: IsoDate, months: readonly number[]): Generator<Period> {
  if (months.length === 0) return;
  for (let count = yearOf(date) * 12 + monthOf(date) - 1; ; count++) {
    const month = (count % 12) + 1;
    if (months.includes(month)) yield { year: Math.floor(count / 12), month };
  }
}

function nominalDay(rule: DayRule, { year, month }: Period): IsoDate {
  const parts = DAY_RULE.exec(rule);
  if (!parts) throw new Error(`"${rule}" is not a day rule`);
  const [, daysBefore, weekdayBefore, ordinal, weekday, previous] = parts;
  let day = dateOf(year, previous ? month : month + 1, 0);
  if (weekday && ordinal) {
    const limit = ordinal === 'last' ? day : dateOf(year, month, 7 * (ORDINALS.indexOf(ordinal) + 1));
    day = weekdayOnOrBefore(weekday, limit);
  }
  if (weekdayBefore) return weekdayOnOrBefore(weekdayBefore, addDays(day, -1));
  return addDays(day, -Number(daysBefore ?? 0));
}

function weekdayOnOrBefore(weekday: string, date: IsoDate): IsoDate {
  return addDays(date, -((weekdayOf(date) - WEEKDAYS.indexOf(weekday) + 6) % 7));
}
