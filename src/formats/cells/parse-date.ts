import { END_OF_TIME, addDays, type IsoDate, isIsoDate } from '../../core/values/date';
import { FileFault } from '../file-report';
import { quote } from '../wording';

export const DATE_ORDERS = ['day-first', 'month-first', 'year-first'] as const;
export type DateOrder = (typeof DATE_ORDERS)[number];

const MAX_DATE_LENGTH = 80;
const FIRST_YEAR = 1700;
const LAST_YEAR = 2999;
/** Two-digit years run from 1969 to 2068, as in POSIX. */
const CENTURY_PIVOT = 69;

const MONTHS = 'january february march april may june july august september october november december'.split(' ');

const WEEKDAY = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? +/;
const TIME =
  /(?:t|,? +)(?:[01]?\d|2[0-3]):[0-5]\d(?::\d\d(?:[.,]\d+)?)?(?: ?[ap]m)?(?: ?[a-z]{1,5})?(?: ?[+-]\d\d?(?::?\d\d)?)?$/;
const NUMERIC = /^(\d{1,4})([-/.]) ?(\d\d?)\2 ?(\d{1,4})\.?$/;
const EAST_ASIAN = /^(\d{4}) ?[年년] ?(\d\d?) ?[月월] ?(\d\d?) ?[日일]$/;
const MONTH_IN_MIDDLE = /^(\d{1,4})(?:st|nd|rd|th)?[-/. ]*([a-z]{3,9})[-/., ]*(\d{1,4})$/;
const MONTH_AT_START = /^([a-z]{3,9})[-/. ]*(\d\d?)(?:st|nd|rd|th)?[-/., ]+(\d{2,4})$/;
const SERIAL = /^(\d{5})(?:[.,]\d+)?$/;

/** The date that the text names if its column is in the given order. A time and its offset are dropped. */
export function parseDate(
  written: string,
  order: DateOrder,
  { from1904 = false, stated = false } = {},
): IsoDate | undefined {
  if (written.length > MAX_DATE_LENGTH) return undefined;
  const text = written.normalize('NFKC').trim().toLowerCase().replace(WEEKDAY, '').replace(TIME, '');
  let match;
  if ((match = NUMERIC.exec(text))) {
    const [, a = '', , b = '', c = ''] = match;
    return a.length === 4 ? dateFrom(a, b, c) : inOrder(order, a, b, c);
  }
  if (/^\d{8}$/.test(text)) {
    const yearFirst = /^(19|20|99)/.test(text) && dateFrom(text.slice(0, 4), text.slice(4, 6), text.slice(6));
    return yearFirst || inOrder(order, text.slice(0, 2), text.slice(2, 4), text.slice(4));
  }
  if ((match = MONTH_IN_MIDDLE.exec(text))) {
    const [, a = '', month = '', c = ''] = match;
    // 15-Jan-24 is how spreadsheets write the 15th.
    const yearFirst = a.length === 4 || (stated && order === 'year-first' && c.length <= 2);
    return yearFirst ? dateFrom(a, monthNumber(month), c) : dateFrom(c, monthNumber(month), a);
  }
  if ((match = MONTH_AT_START.exec(text))) return dateFrom(match[3]!, monthNumber(match[1]!), match[2]!);
  if ((match = EAST_ASIAN.exec(text))) return dateFrom(match[1]!, match[2]!, match[3]!);
  if ((match = SERIAL.exec(text))) return dateOfSerial(Number(match[1]), from1904);
  return undefined;
}

export function isSerial(text: string): boolean {
  return SERIAL.test(text.trim());
}

export function isDateInSomeOrder(text: string): boolean {
  return DATE_ORDERS.some((order) => parseDate(text, order));
}

/** A spreadsheet's count of days. Serials up to 60 are out by a day, as it takes 1900 for a leap year. */
export function dateOfSerial(serial: number, from1904: boolean): IsoDate | undefined {
  if (serial < 1 || serial > 2_958_465) return undefined;
  return addDays(from1904 ? '1904-01-01' : serial > 60 ? '1899-12-30' : '1899-12-31', serial);
}

/** Takes `DD/MM/YYYY`, `%d.%m.%y`, `dmy` and `day-first` alike: only the order matters. */
export function dateOrderOf(format: string): DateOrder {
  const text = format.toLowerCase();
  const named = DATE_ORDERS.find((order) => order.replace('-', '') === text.replace(/[-_ ]/, ''));
  const letters = [...new Set(text.replace('%b', 'm').replace(/[^dmy]/g, ''))].join('');
  const order = named ?? DATE_ORDERS[['dmy', 'mdy', 'ymd'].indexOf(text === 'iso' ? 'ymd' : letters)];
  if (order) return order;
  const remedy = 'Give --date-format one of DD/MM/YYYY, MM/DD/YYYY and YYYY/MM/DD.';
  throw new FileFault({ cause: `${quote(format)} is not a date format.`, remedy });
}

function inOrder(order: DateOrder, a: string, b: string, c: string): IsoDate | undefined {
  if (order === 'year-first') return dateFrom(a, b, c);
  return order === 'day-first' ? dateFrom(c, b, a) : dateFrom(c, a, b);
}

function monthNumber(name: string): string {
  return String(MONTHS.findIndex((month) => month.startsWith(name)) + 1);
}

function dateFrom(year: string, month: string, day: string): IsoDate | undefined {
  const fullYear = year.length === 2 ? (Number(year) < CENTURY_PIVOT ? '20' : '19') + year : year;
  const date = `${fullYear}-${month.padStart(2, '0')}-${day.padStart(2, '0')}`;
  const inRange = Number(fullYear) >= FIRST_YEAR && Number(fullYear) <= LAST_YEAR;
  return (inRange && isIsoDate(date)) || date === END_OF_TIME ? date : undefined;
}
