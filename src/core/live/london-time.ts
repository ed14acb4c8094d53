import { addDays, type IsoDate } from '../values/date';

/** Milliseconds since 1970 began, in UTC. */
export type Instant = number;

const LONDON = new Intl.DateTimeFormat('en-GB', { timeZone: 'Europe/London', timeZoneName: 'longOffset' });
const HOUR_MS = 3_600_000;

export interface LondonDay {
  readonly date: IsoDate;
  readonly start: Instant;
  /** The start of the next day. */
  readonly end: Instant;
}

/** What London's clocks show, as `2024-06-21` and `08:00`. */
export function londonTime(instant: Instant): { date: IsoDate; time: string } {
  const shown = new Date(instant + offsetAt(instant)).toISOString();
  return { date: shown.slice(0, 10), time: shown.slice(11, 16) };
}

export function londonDay(instant: Instant): LondonDay {
  const { date } = londonTime(instant);
  return { date, start: startOf(date), end: startOf(addDays(date, 1)) };
}

/** The clocks change at 01:00 UTC, so London's midnight and UTC's always share an offset. */
function startOf(date: IsoDate): Instant {
  return Date.parse(date) - offsetAt(Date.parse(date));
}

function offsetAt(instant: Instant): number {
  return Number(/GMT([+-]\d\d)/.exec(LONDON.format(instant))?.[1] ?? 0) * HOUR_MS;
}
