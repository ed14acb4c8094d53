import { Calendar } from '../../core/values/calendar';
import type { Sql } from '../../store/connection/database';
import { readHolidays } from '../../store/securities/market';
import type { Plan } from './plan';

/** Gives the calendar of any name, such as an exchange's code. One that is neither loaded nor built in has no holidays. */
export async function readCalendars(sql: Sql, { revision, inventory }: Plan): Promise<(name: string) => Calendar> {
  const calendars = new Map<string, Calendar>();
  for (const name of inventory.calendars)
    calendars.set(name, new Calendar(name, await readHolidays(sql, revision, name)));
  return (name) => {
    if (!calendars.has(name)) calendars.set(name, new Calendar(name));
    return calendars.get(name) as Calendar;
  };
}
