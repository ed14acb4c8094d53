import { addDays, dateOf, type IsoDate, weekdayOf, yearOf } from '../values/date';
import { easterSunday, mondayFrom, weekdayFrom } from './movable-days';

const ONE_OFF = [
  ...['2001-09-11', '2001-09-12', '2001-09-13', '2001-09-14'],
  ...['2004-06-11', '2007-01-02', '2012-10-29', '2012-10-30', '2018-12-05', '2025-01-09'],
];

/** The New York Stock Exchange, from 2000. It is open on the Friday before a New Year's Day that is a Saturday. */
export function newYorkHolidays(year: number): IsoDate[] {
  const fixed = [dateOf(year, 1, 1), dateOf(year, 7, 4), dateOf(year, 12, 25)];
  if (year >= 2022) fixed.push(dateOf(year, 6, 19));
  return [
    ...fixed.map(nearestWeekday),
    mondayFrom(dateOf(year, 1, 15)),
    mondayFrom(dateOf(year, 2, 15)),
    addDays(easterSunday(year), -2),
    mondayFrom(dateOf(year, 5, 25)),
    mondayFrom(dateOf(year, 9, 1)),
    // Thanksgiving, the fourth Thursday.
    addDays(mondayFrom(dateOf(year, 11, 19)), 3),
    ...ONE_OFF,
  ].filter((day) => yearOf(day) === year);
}

function nearestWeekday(date: IsoDate): IsoDate {
  return weekdayOf(date) === 6 ? addDays(date, -1) : weekdayFrom(date);
}
