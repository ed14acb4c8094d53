import { addDays, dateOf, dayNumber, type IsoDate, monthOf, weekdayOf, yearOf } from '../../core/values/date';
import type { ReadCell } from '../cells/column';
import { FileFault } from '../file-report';
import type { TableColumns } from '../table/table-columns';

const DATES_TO_SAMPLE = 30;
/** Fewer dates than these can be a week or a month apart by chance. Open, high and low columns make bars likelier. */
const LEAST_BARS = 3;
const LEAST_DATES = 6;
const MOST = 0.7;

const PERIODS = [
  { name: 'weekly', days: [6, 8], months: 0 },
  { name: 'monthly', days: [27, 34], months: 1 },
  { name: 'quarterly', days: [88, 95], months: 3 },
] as const;

/**
 * Vendors date a weekly or monthly bar by the period's first day, but its close is the last day's. Refuses such a file
 * unless `--bar-date` is given. Returns how to move a row's date, or nothing if dates stay as they are.
 */
export async function barDates(
  columns: TableColumns,
  readDate: ReadCell,
  hasRange: boolean,
): Promise<((date: IsoDate) => IsoDate) | undefined> {
  const { options, report } = columns.table;
  if (options.barDate === 'as-written') return undefined;
  const dates = await sampleDates(columns, readDate);
  const gaps = dates.slice(1).map((date, index) => dayNumber(date) - dayNumber(dates[index]!));
  const period = PERIODS.find(({ days }) => mostly(gaps, (gap) => gap >= days[0] && gap <= days[1]));
  if (!period) return undefined;

  const weekday = [1, 2, 3, 4, 5, 6, 7].find((day) => mostly(dates, (date) => weekdayOf(date) === day)) ?? 1;
  const isOpening = period.months
    ? mostly(dates, (date) => date.slice(8) <= (dates.length < LEAST_DATES ? '01' : '04'))
    : hasRange || weekday === 1 || weekday === 7;
  if (!isOpening) return undefined;
  if (!options.barDate) {
    if (dates.length < (hasRange ? LEAST_BARS : LEAST_DATES)) return undefined;
    throw new FileFault({
      cause: `The rows are ${period.name} bars, which carry the first date of the period but its last close.`,
      remedy:
        "Export daily prices, or add --bar-date period-end to put each close on its period's last weekday. " +
        'If each close is from the date shown, add --bar-date as-written.',
    });
  }

  const move = (date: IsoDate): IsoDate => {
    const end = period.months
      ? dateOf(yearOf(date), monthOf(date) + period.months, 0)
      : addDays(date, (weekday + 13 - weekdayOf(date)) % 7);
    return addDays(end, -Math.max(0, weekdayOf(end) - 5));
  };
  report.note({
    cause: `Each ${period.name} close is put on its period's last weekday: ${dates[0]} becomes ${move(dates[0]!)}. Volumes are left out, as they are not one day's.`,
    remedy: 'Remove the latest row if its period had not ended when the file was made.',
  });
  return move;
}

function mostly<Item>(items: readonly Item[], test: (item: Item) => boolean): boolean {
  return items.length > 0 && items.filter(test).length >= items.length * MOST;
}

async function sampleDates(columns: TableColumns, readDate: ReadCell): Promise<IsoDate[]> {
  const dates = new Set<IsoDate>();
  for await (const rows of columns.rows()) {
    for (const row of rows) {
      const date = columns.shape.fits(row) && readDate(row);
      if (date) dates.add(date);
    }
    // The full reading reports them.
    columns.faults.length = 0;
    if (dates.size >= DATES_TO_SAMPLE) break;
  }
  return [...dates].sort();
}
