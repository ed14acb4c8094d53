import { addDays, type IsoDate, weekdayOf } from '../values/date';

/** A security has no calendar of its own, so this is as near as a check can come to its next session. */
export function nextWeekday(date: IsoDate): IsoDate {
  const next = addDays(date, 1);
  return weekdayOf(next) > 5 ? nextWeekday(next) : next;
}
