import { addDays, addMonths, dayNumber, type IsoDate, later } from '../values/date';
import type { Finding } from './finding';
import { REACH_DAYS } from './series-scan';

/** A company may declare a year's instalments at once, some weeks before the first. */
const MOST_MONTHS_AHEAD = 15;

/** The latest date that it is anywhere in the world, when it is `today` in UTC. */
export function latestToday(today: IsoDate): IsoDate {
  return addDays(today, 1);
}

/**
 * The last day before a series leaps into the future, if it does.
 * @param days In order: the last that is not in the future, if any, and all those that are.
 */
export function lastBeforeLeap(days: readonly IsoDate[]): IsoDate | undefined {
  return days.find((day, at) => dayNumber(days[at + 1] ?? day) - dayNumber(day) > REACH_DAYS);
}

/** An ex-date after this is both in the future and far past the prices. */
export function lastLikelyExDate(today: IsoDate, lastPriced = today): IsoDate {
  return later(latestToday(today), addMonths(lastPriced, MOST_MONTHS_AHEAD));
}

export function eventFarAhead(subject: string, date: IsoDate, name: string): Finding {
  const message =
    `${subject}'s ${name} on ${date} is more than ${MOST_MONTHS_AHEAD} months ahead, and does nothing until then. ` +
    'If the year is mistyped, withdraw the row and import it with the right ex-date.';
  return { code: 'EVENT_FAR_AHEAD', subject, date, message };
}
