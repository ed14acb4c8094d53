import { addDays, type IsoDate } from '../values/date';
import { easterSunday } from './movable-days';

/** Xetra, from 2000. For some years it also closed on Whit Monday and the Day of German Unity. */
export function frankfurtHolidays(year: number): IsoDate[] {
  const easter = easterSunday(year);
  return [
    ...['01-01', '05-01', '12-24', '12-25', '12-26', '12-31'].map((day) => `${year}-${day}`),
    addDays(easter, -2),
    addDays(easter, 1),
    ...(year === 2007 || (year >= 2015 && year <= 2021) ? [addDays(easter, 50)] : []),
    ...(year >= 2014 && year <= 2021 ? [`${year}-10-03`] : []),
    ...(year === 2017 ? ['2017-10-31'] : []),
  ];
}
