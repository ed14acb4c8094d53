import { addDays, type IsoDate } from '../values/date';
import { easterSunday } from './movable-days';

/** Euronext Paris, from 2000. */
export function parisHolidays(year: number): IsoDate[] {
  const easter = easterSunday(year);
  return [
    ...['01-01', '05-01', '12-25', '12-26'].map((day) => `${year}-${day}`),
    addDays(easter, -2),
    addDays(easter, 1),
    ...(year < 2002 ? [addDays(easter, 50), `${year}-07-14`, `${year}-12-31`] : []),
  ];
}
