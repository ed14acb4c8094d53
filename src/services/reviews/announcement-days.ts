import { allRules, type Definition } from '../../core/definition/definition';
import { scheduledEvents } from '../../core/engine/scheduled-events';
import { Calendar } from '../../core/values/calendar';
import { addDays, type IsoDate, later } from '../../core/values/date';
import type { IndexVersion } from '../../store/indices/index-versions';
import { readCalendar } from '../../store/securities/market';
import type { Reader } from '../snapshot/reader';

const ROWS_PER_CALENDAR = 500;
const ROWS_PER_DEFINITION = 50;

/** The day at whose close a review is announced. It is the cut-off unless a schedule names a later one. */
export type AnnouncementDay = (review: { readonly cutOff: IsoDate; readonly effective: IsoDate }) => IsoDate;

/**
 * Undefined where neither the index nor any that it is drawn from names a day. A child chooses from what its parent has
 * decided, so it is announced no sooner than that is.
 */
export async function announcementDays(reader: Reader, version: IndexVersion): Promise<AnnouncementDay | undefined> {
  const naming = (await lineOf(reader, version)).filter((definition) =>
    allRules(definition).some(({ reviews }) => reviews?.some(({ announced }) => announced)),
  );
  if (naming.length === 0) return undefined;
  const calendar = await calendarAt(reader, version);
  return ({ cutOff, effective }) => {
    let day = cutOff;
    for (const definition of naming) {
      for (const event of scheduledEvents(definition, calendar, addDays(cutOff, -1))) {
        if (event.effective > effective) break;
        day = later(day, event.announced ?? day);
      }
    }
    return day;
  };
}

export async function calendarAt(reader: Reader, { revision, definition }: IndexVersion): Promise<Calendar> {
  const name = definition.calendar;
  if (name === undefined) return new Calendar();
  return reader.cached(
    `calendar ${revision} ${name}`,
    () => readCalendar(reader.sql, revision, name),
    () => ROWS_PER_CALENDAR,
  );
}

/** The index and its ancestors as it was calculated from them. They need not be published themselves. */
async function lineOf(reader: Reader, { revision, definition }: IndexVersion): Promise<Definition[]> {
  if (definition.parent === undefined) return [definition];
  const { readFamilies } = await import('../calculation/engine/read-families.js');
  const families = await reader.cached(
    `families ${revision}`,
    () => readFamilies(reader.sql, revision),
    ({ size }) => size * ROWS_PER_DEFINITION,
  );
  const line = new Set([definition]);
  for (const { parent } of line) {
    const above = parent === undefined ? undefined : families.get(parent);
    if (above) line.add(above.definition);
  }
  return [...line];
}
