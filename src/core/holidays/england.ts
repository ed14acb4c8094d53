import { addDays, dateOf, type IsoDate, yearOf } from '../values/date';
import { easterSunday, mondayFrom, weekdayFrom } from './movable-days';

const MOVED = new Map([
  ['1995-05-01', '1995-05-08'],
  ['2002-05-27', '2002-06-04'],
  ['2012-05-28', '2012-06-04'],
  ['2020-05-04', '2020-05-08'],
  ['2022-05-30', '2022-06-02'],
]);

const ONE_OFF = [
  '1981-07-29',
  '1999-12-31',
  '2002-06-03',
  '2011-04-29',
  '2012-06-05',
  '2022-06-03',
  '2022-09-19',
  '2023-05-08',
];

/**
 * The bank holidays of England and Wales, as they have stood since 1978. They are kept here, and not taken from a
 * package, so that no dependency's update can change a published level.
 */
export function englishBankHolidays(year: number): IsoDate[] {
  const easter = easterSunday(year);
  const christmas = weekdayFrom(dateOf(year, 12, 25));
  const regular = [
    weekdayFrom(dateOf(year, 1, 1)),
    addDays(easter, -2),
    addDays(easter, 1),
    mondayFrom(dateOf(year, 5, 1)),
    mondayFrom(dateOf(year, 5, 25)),
    mondayFrom(dateOf(year, 8, 25)),
    christmas,
    weekdayFrom(addDays(christmas, 1)),
  ];
  return [...regular.map((day) => MOVED.get(day) ?? day), ...ONE_OFF.filter((day) => yearOf(day) === year)];
}
