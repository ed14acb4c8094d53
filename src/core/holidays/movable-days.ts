import { addDays, dateOf, type IsoDate, weekdayOf } from '../values/date';

export function mondayFrom(date: IsoDate): IsoDate {
  return addDays(date, (8 - weekdayOf(date)) % 7);
}

export function weekdayFrom(date: IsoDate): IsoDate {
  return weekdayOf(date) > 5 ? mondayFrom(date) : date;
}

/** Gauss's method, with Lichtenberg's correction. */
export function easterSunday(year: number): IsoDate {
  const century = Math.floor(year / 100);
  const skippedLeapDays = Math.floor((3 * century + 3) / 4);
  const lunarShift = 15 + skippedLeapDays - Math.floor((8 * century + 13) / 25);
  const cycle = year % 19;
  const moon = (19 * cycle + lunarShift) % 30;
  const fullMoon = dateOf(year, 3, 21 + moon - Math.floor((moon + Math.floor(cycle / 11)) / 29));
  return addDays(fullMoon, 7 - (weekdayOf(fullMoon) % 7));
}
