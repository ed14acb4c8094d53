import { END_OF_TIME } from '../../core/values/date';
import { list, quote } from '../wording';
import { type Column, type ReadCell, remembering } from './column';
import { Convention } from './convention';
import { isNoValue } from './missing';
import { DATE_ORDERS, type DateOrder, isDateInSomeOrder, isSerial, parseDate } from './parse-date';
import { localTime, stampOf } from './timestamps';

const FORMATS: Record<DateOrder, string> = {
  'day-first': 'DD/MM/YYYY',
  'month-first': 'MM/DD/YYYY',
  'year-first': 'YY/MM/DD',
};

export function dateConvention(
  stated: DateOrder | undefined,
  fallback: () => DateOrder | undefined,
): Convention<DateOrder> {
  return new Convention({
    all: DATE_ORDERS,
    stated,
    fallback,
    isNeutral: (text) => text === '' || (text[4] === '-' && text[7] === '-'),
    read: parseDate,
    ambiguous: (text, readings) => ({
      cause: `${quote(text)} is ambiguous: it could be ${list([...new Set(readings.map(([, date]) => date))], 'or')}, and no other date in the file settles the order.`,
      remedy: `Add ${list(
        readings.map(([order]) => `--date-format ${FORMATS[order]}`),
        'or',
      )}.`,
    }),
  });
}

export function dateColumn(
  column: Column,
  convention: Convention<DateOrder>,
  from1904 = false,
  timeZone?: string,
): ReadCell {
  const stated = convention.settled !== undefined;
  return remembering(column.index, (text, line) => {
    if (isNoValue(text)) return column.empty(text);
    const date = parseDate(text, convention.wayFor(text, line, column.heading), { from1904, stated });
    if (date === END_OF_TIME && column.name === 'to') return null;
    if (date === undefined || date === END_OF_TIME) return refuse(column, convention, text, date);
    if (isSerial(text)) {
      column.note(line, 'serial', `Numbers are read as spreadsheet dates: ${text.trim()} is ${date}.`);
    }
    const stamp = timeZone && stampOf(text, date);
    return stamp ? localTime(stamp.instant, timeZone).date : date;
  });
}

function refuse(column: Column, { possible, evidence }: Convention<DateOrder>, text: string, date?: string): undefined {
  if (date || !isDateInSomeOrder(text)) {
    return column.unreadable(text, 'a date', 'Write a day that exists, as in 2024-06-21.');
  }
  const source = evidence ? `${quote(evidence.text)} on line ${evidence.line}` : '--date-format';
  return column.fail(
    `${quote(text.trim())} is not a date when read ${list(possible, 'or')}, the order that ${source} sets.`,
    'Write every date of the column in the same order, and check any --date-format.',
  );
}
