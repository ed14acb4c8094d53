import { type ScheduledEvent, scheduledEvents } from '../../core/engine/scheduled-events';
import { type IsoDate, later, yearOf } from '../../core/values/date';
import { checkFirst } from '../snapshot/paging';
import type { PublishedIndex } from '../snapshot/snapshot';
import { announcementDays, calendarAt } from './announcement-days';

export const MAX_UPCOMING_EVENTS = 100;
export const YEARS_AHEAD = 10;

export interface UpcomingEvent {
  readonly kind: ScheduledEvent['kind'];
  readonly cutOffDate: IsoDate;
  readonly priceDate?: IsoDate;
  readonly announcementDate?: IsoDate;
  readonly implementationDate: IsoDate;
  readonly effectiveDate: IsoDate;
}

export interface UpcomingQuery {
  readonly asOf?: IsoDate | null;
  readonly kind?: ScheduledEvent['kind'] | null;
  readonly first: number;
}

/** What is scheduled to take effect after a day, soonest first; undefined before the index's first. */
export async function upcomingEventsOf(
  index: PublishedIndex,
  { asOf, kind, first }: UpcomingQuery,
): Promise<UpcomingEvent[] | undefined> {
  checkFirst(first, MAX_UPCOMING_EVENTS);
  const date = await index.dayAsOf(asOf);
  if (!date || !index.firstDate) return undefined;
  const events: UpcomingEvent[] = [];
  const dayOf = await announcementDays(index.snapshot, index.version);
  for (const scheduled of scheduledEvents(index.definition, await calendarAt(index.snapshot, index.version), date)) {
    if (events.length === first || scheduled.period.year > yearOf(date) + YEARS_AHEAD) break;
    const event = afterLaunch(scheduled, index.firstDate);
    if (!event || (kind && event.kind !== kind)) continue;
    const announcementDate = event.kind === 'REVIEW' ? (dayOf?.(scheduled) ?? scheduled.cutOff) : undefined;
    events.push({ ...event, announcementDate });
  }
  return events;
}

/** What was cut off before the launch is skipped, though its capping runs, on prices no earlier than the launch. */
function afterLaunch(event: ScheduledEvent, launch: IsoDate): UpcomingEvent | undefined {
  const priceDate = event.priceDate && later(event.priceDate, launch);
  const dates = { priceDate, implementationDate: event.implemented, effectiveDate: event.effective };
  if (event.cutOff >= launch || event.rebalance)
    return { kind: event.kind, cutOffDate: later(event.cutOff, launch), ...dates };
  return priceDate === undefined ? undefined : { kind: 'CAPPING', cutOffDate: priceDate, ...dates };
}
