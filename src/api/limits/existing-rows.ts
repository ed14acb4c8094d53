import { dayNumber, earlier, type IsoDate, later, monthOf, yearOf } from '../../core/values/date';
import type { Extent, MonthlyCounts } from '../../services/serving/serving-store';
import type { Arguments } from './field-marks';

const MONTHS_IN = { MONTH: 1, QUARTER: 3, YEAR: 12 } as const;
/** Day 4, 5 January 1970, was a Monday. */
const A_MONDAY = 4;

/** At most how many rows of a type an index has within `from` and `to`. Undefined for a type that is not counted. */
export function existingRows(type: string, args: Arguments, index: Extent): number | undefined {
  if (type === 'Level') return levels(args, index);
  if (type === 'Constituent') return index.constituents;
  if (type === 'Change') return within(args, index.changes);
  if (type === 'IndexDividend') return within(args, index.dividends);
  if (type === 'Review') return within(args, index.reviews);
  return undefined;
}

/** The total over the months that `from` and `to` touch. */
export function within({ from, to }: Arguments, counts: MonthlyCounts): number {
  const first = typeof from === 'string' ? from.slice(0, 7) : '0000';
  const last = typeof to === 'string' ? to.slice(0, 7) : '9999-12';
  let total = 0;
  for (const month in counts) if (month >= first && month <= last) total += counts[month] ?? 0;
  return total;
}

function levels({ from, to, interval }: Arguments, { firstDate, lastDate }: Extent): number {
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

/** An index as large as the largest of these in each respect, for where it is not known which one is meant. */
export function widest(extents: readonly Extent[]): Extent {
  const dates = extents.flatMap(({ firstDate, lastDate }) => (firstDate && lastDate ? [firstDate, lastDate] : []));
  const most = (counts: (extent: Extent) => MonthlyCounts): MonthlyCounts => {
    const highest: Record<string, number> = {};
    for (const [month, count] of extents.flatMap((extent) => Object.entries(counts(extent)))) {
      highest[month] = Math.max(count, highest[month] ?? 0);
    }
    return highest;
  };
  return {
    code: '',
    parent: null,
    firstDate: dates.length > 0 ? dates.reduce(earlier) : null,
    lastDate: dates.length > 0 ? dates.reduce(later) : null,
    constituents: extents.reduce((highest, extent) => Math.max(highest, extent.constituents), 0),
    changes: most((extent) => extent.changes),
    dividends: most((extent) => extent.dividends),
    reviews: most((extent) => extent.reviews),
    additions: most((extent) => extent.additions),
    deletions: most((extent) => extent.deletions),
    reserveList: most((extent) => extent.reserveList),
  };
}
