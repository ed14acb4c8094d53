import { dayNumber, type IsoDate } from '../../core/values/date';

const MS_A_MINUTE = 60_000;
const MINUTES_A_DAY = 1440;

const TIME =
  /[T ](?<hour>\d\d?):(?<minute>\d\d)(?::\d\d(?:[.,]\d+)?)? ?(?<half>[AP]M)? ?(?<utc>Z|UTC|GMT)? ?(?:(?<sign>[+-])(?<hours>\d\d?):?(?<minutes>\d\d)?)?$/i;

/** The moment that a date with a time of day names. */
export interface Stamp {
  /** In milliseconds since 1970. A time with no offset is taken as UTC. */
  readonly instant: number;
  readonly hasOffset: boolean;
}

/** Nothing for a bare date, nor for midnight, which is how a bare date is written where a time is wanted. */
export function stampOf(text: string, date: IsoDate): Stamp | undefined {
  const parts = TIME.exec(text.trim())?.groups;
  if (!parts) return undefined;
  const { hour, minute, half, utc, sign, hours = 0, minutes = 0 } = parts;
  const clock = 60 * (half ? (Number(hour) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hour)) + Number(minute);
  if (clock === 0) return undefined;
  const offset = (sign === '-' ? -1 : 1) * (60 * Number(hours) + Number(minutes));
  const days = dayNumber(date) - dayNumber('1970-01-01');
  return { instant: (days * MINUTES_A_DAY + clock - offset) * MS_A_MINUTE, hasOffset: Boolean(utc ?? sign) };
}

const clocks = new Map<string, Intl.DateTimeFormat>();

/** The date and the time, as in `09:30`, in an IANA zone. Throws a RangeError if there is no such zone. */
export function localTime(instant: number, timeZone: string): { date: IsoDate; time: string } {
  // Swedish dates are written as ISO's are.
  const clock =
    clocks.get(timeZone) ?? new Intl.DateTimeFormat('sv-SE', { timeZone, dateStyle: 'short', timeStyle: 'short' });
  clocks.set(timeZone, clock);
  const [date = '', time = ''] = clock.format(instant).split(' ');
  return { date, time };
}
