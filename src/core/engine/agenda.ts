import type { Definition } from '../definition/definition';
import type { Calendar } from '../values/calendar';
import { addDays, type IsoDate, monthOf, yearOf } from '../values/date';
import type { IndexState, Pending } from './index-state';
import { type ScheduledEvent, scheduledEvents } from './scheduled-events';

/** No day rule reaches further before its month than this: 99 days before the previous month's end. */
export const LEAD_MONTHS = 4;

/** The scheduled events that are still to take effect and near enough to need something. Days must come in order. */
export class Agenda {
  private upcoming: Iterator<ScheduledEvent> | undefined;
  private readonly near: ScheduledEvent[] = [];

  constructor(
    private readonly definition: Definition,
    private readonly calendar: Calendar,
  ) {}

  /** Those effective on or after `date`, in order. */
  from(date: IsoDate): readonly ScheduledEvent[] {
    this.upcoming ??= scheduledEvents(this.definition, this.calendar, addDays(date, -1));
    const horizon = yearOf(date) * 12 + monthOf(date) + LEAD_MONTHS;
    for (
      let last = this.near.at(-1);
      !last || last.period.year * 12 + last.period.month <= horizon;
      last = this.near.at(-1)
    ) {
      const next = this.upcoming.next();
      if (next.done) break;
      this.near.push(next.value);
    }
    while (this.near[0] && this.near[0].effective < date) this.near.shift();
    return this.near;
  }
}

export function pendingKey({ kind, effective }: ScheduledEvent): string {
  return `${kind} ${effective}`;
}

export function pendingFor(state: IndexState, event: ScheduledEvent): Pending {
  let pending = state.pending.get(pendingKey(event));
  if (!pending) state.pending.set(pendingKey(event), (pending = { views: new Map() }));
  return pending;
}
