import { addDays, addMonths, dateOf, type IsoDate, monthOf, yearOf } from '../values/date';

type Start = (end: IsoDate, launch: IsoDate) => IsoDate;

/** The last day of the calendar period before. Day 0 of a month is the last of the month before it. */
function toDate(months: number): Start {
  return (end) => dateOf(yearOf(end), monthOf(end) - ((monthOf(end) - 1) % months), 0);
}

/** The same day so many months earlier, or that month's last where it has no such day. */
function trailing(months: number): Start {
  return (end) => addMonths(end, -months);
}

/** A period's return runs from the last close on or before the date that this gives for it. */
export const PERIOD_STARTS = {
  DAY: (end) => addDays(end, -1),
  MONTH_TO_DATE: toDate(1),
  QUARTER_TO_DATE: toDate(3),
  YEAR_TO_DATE: toDate(12),
  ONE_MONTH: trailing(1),
  THREE_MONTHS: trailing(3),
  SIX_MONTHS: trailing(6),
  ONE_YEAR: trailing(12),
  THREE_YEARS: trailing(36),
  FIVE_YEARS: trailing(60),
  TEN_YEARS: trailing(120),
  SINCE_LAUNCH: (_, launch) => launch,
} satisfies Record<string, Start>;

export type ReturnPeriod = keyof typeof PERIOD_STARTS;

export const RETURN_PERIODS = Object.keys(PERIOD_STARTS) as ReturnPeriod[];
