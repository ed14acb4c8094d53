import { HEADLINE_CURRENCIES, LOCAL } from '../../core/values/currency';
import { dayNumber, earlier, type IsoDate, later, monthOf, yearOf } from '../../core/values/date';
import type { Extent } from '../../services/serving/extents';
import type { Arguments } from './field-marks';
import type { VisibleExtents } from './visible-extents';

const MONTHS_IN = { MONTH: 1, QUARTER: 3, YEAR: 12 } as const;
/** Day 4, 5 January 1970, was a Monday. */
const A_MONDAY = 4;

/** The weekdays, or the longer periods, that an index has within `from` and `to`. */
export function countLevels(
  { from, to, interval }: Arguments,
  { firstDate, lastDate }: Pick<Extent, 'firstDate' | 'lastDate'>,
): number {
  if (!firstDate || !lastDate) return 0;
  const first = typeof from === 'string' ? later(from, firstDate) : firstDate;
  const last = typeof to === 'string' ? earlier(to, lastDate) : lastDate;
  if (first > last) return 0;
  const name = String(interval).toUpperCase();
  if (name === 'WEEK') return weekOf(dayNumber(last)) - weekOf(dayNumber(first)) + 1;
  const months = MONTHS_IN[name as keyof typeof MONTHS_IN] as number | undefined;
  if (months) return periodOf(last, months) - periodOf(first, months) + 1;
  return weekdaysBefore(dayNumber(last) + 1) - weekdaysBefore(dayNumber(first));
}

function weekOf(day: number): number {
  return Math.floor((day - A_MONDAY) / 7);
}

function weekdaysBefore(day: number): number {
  return weekOf(day) * 5 + Math.min(5, day - A_MONDAY - weekOf(day) * 7);
}

function periodOf(date: IsoDate, months: number): number {
  return Math.floor((yearOf(date) * 12 + monthOf(date) - 1) / months);
}

/** The weekdays within `from` and `to` on which a security may have a price, which can be long before any launch. */
export function countPrices(args: Arguments, _: Extent, { widest }: VisibleExtents): number {
  return countLevels(args, { firstDate: widest.measure('firstPriced') ?? widest.firstDate, lastDate: widest.lastDate });
}

/** The same as `countLevels`, but no more than `first`. */
export function countPage(args: Arguments, index: Extent): number {
  return Math.min(Math.max(0, Number(args.first)), countLevels(args, index));
}

/** Whether the levels asked for are in a currency that is not stored for every index. */
export function derivesLevels({ currency }: Arguments): boolean {
  return typeof currency === 'string' && currency !== LOCAL && !HEADLINE_CURRENCIES.includes(currency);
}
