import { addDays, dateOf, type IsoDate, weekdayOf, yearOf } from './date';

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

function mondayFrom(date: IsoDate): IsoDate {
  return addDays(date, (8 - weekdayOf(date)) % 7);
}

function weekdayFrom(date: IsoDate): IsoDate {
  return weekdayOf(date) > 5 ? mondayFrom(date) : date;
}

/** Gauss's method, with Lichtenberg's correction. */
function easterSunday(year: number): IsoDate {
  const century = Math.floor(year / 100);
  const skippedLeapDays = Math.floor((3 * century + 3) / 4);
  const lunarShift = 15 + skippedLeapDays - Math.floor((8 * century + 13) / 25);
  const cycle = year % 19;
  const moon = (19 * cycle + lunarShift) % 30;
  const fullMoon = dateOf(year, 3, 21 + moon - Math.floor((moon + Math.floor(cycle / 11)) / 29));
  return addDays(fullMoon, 7 - (weekdayOf(fullMoon) % 7));
}
