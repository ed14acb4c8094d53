import { addDays, dateOf, type IsoDate, weekdayOf, yearOf } from '../values/date';
import { mondayFrom } from './movable-days';

/** Marine Day, Sports Day and Mountain Day were moved for the Olympic Games. */
const OLYMPIC_YEARS: Record<number, string[]> = {
  2020: ['07-23', '07-24', '08-10'],
  2021: ['07-22', '07-23', '08-08'],
};

const SYSTEM_FAILURE = '2020-10-01';

/** The Tokyo Stock Exchange, from 2000: the national holidays, the days that they bring with them, and New Year. */
export function tokyoHolidays(year: number): IsoDate[] {
  const national = new Set(nationalHolidays(year));
  const closed = [...national, `${year}-01-02`, `${year}-01-03`, `${year}-12-31`];
  const firstFreeFrom = (day: IsoDate): IsoDate => (national.has(day) ? firstFreeFrom(addDays(day, 1)) : day);
  for (const day of national) {
    if (weekdayOf(day) === 7) closed.push(firstFreeFrom(day));
    // A day between two holidays is one too.
    if (national.has(addDays(day, 2))) closed.push(addDays(day, 1));
  }
  return year === yearOf(SYSTEM_FAILURE) ? [...closed, SYSTEM_FAILURE] : closed;
}

function nationalHolidays(year: number): IsoDate[] {
  const on = (...days: string[]): IsoDate[] => days.map((day) => `${year}-${day}`);
  const monday = (month: number, nth: number): IsoDate => mondayFrom(dateOf(year, month, 7 * nth - 6));
  const summer = [year < 2003 ? `${year}-07-20` : monday(7, 3), monday(10, 2), ...(year >= 2016 ? on('08-11') : [])];
  return [
    ...on('01-01', '02-11', '04-29', '05-03', '05-05', '11-03', '11-23'),
    ...(year >= 2007 ? on('05-04') : []),
    monday(1, 2),
    year < 2003 ? `${year}-09-15` : monday(9, 3),
    ...(OLYMPIC_YEARS[year] ? on(...OLYMPIC_YEARS[year]) : summer),
    // The Emperor's birthday, and in 2019 the accession and the enthronement.
    ...(year === 2019 ? on('05-01', '10-22') : on(year < 2019 ? '12-23' : '02-23')),
    equinox(year, 3, 20.8431),
    equinox(year, 9, 23.2488),
  ];
}

/** It comes 0.242194 of a day later each year, and a leap year takes a day back. This holds until 2099. */
function equinox(year: number, month: number, dayIn1980: number): IsoDate {
  const years = year - 1980;
  return dateOf(year, month, Math.floor(dayIn1980 + 0.242194 * years) - Math.floor(years / 4));
}
