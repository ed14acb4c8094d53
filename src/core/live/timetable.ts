import type { LiveRules } from '../definition/definition';
import type { Calendar } from '../values/calendar';
import type { Currency } from '../values/currency';
import type { IsoDate } from '../values/date';
import type { DecimalText } from '../values/decimal';
import { type Instant, londonTime } from './london-time';

/** A real-time index, as its last publication left it. */
export interface LiveIndex {
  readonly code: string;
  readonly currency: Currency;
  readonly rules: LiveRules;
  readonly calendar: Calendar;
  /** The publication that last calculated it. */
  readonly version: number;
  readonly lastDate: IsoDate;
  /** The official price level of `lastDate`, unrounded. */
  readonly lastClose: DecimalText;
  /** The day whose opening holdings are known. */
  readonly nextDate: IsoDate | undefined;
}

/** Where an index stands in its day. */
export interface Session {
  /** Today, in London. */
  readonly date: IsoDate;
  /** Ticks are taken from midnight until the close, so that the index opens on the latest. */
  readonly phase: 'early' | 'open' | 'shut';
  /** Why it is not open. */
  readonly reason?: string;
  /** The operator has something to mend before it can open. */
  readonly fault?: boolean;
}

export type Timetable = (index: LiveIndex, now: Instant) => Session;

/** Opening and closing hours: FTSE Environmental Opportunities Index Series, appendix A. */
export const officialHours: Timetable = ({ rules, calendar, lastDate, nextDate }, now) => {
  const { date, time } = londonTime(now);
  const shut = (reason: string, fault?: boolean): Session => ({ date, phase: 'shut', reason, fault });
  if (lastDate >= date) return shut(`The official close of ${lastDate} is published.`);
  if (!calendar.isOpen(date)) return shut(`${date} is not one of its calculation days.`);
  if (nextDate === undefined)
    return shut(`The open after ${lastDate} could not be worked out: see its warnings.`, true);
  if (nextDate !== date) {
    return shut(
      `Its last close is of ${lastDate}. It cannot open until ${calendar.previous(date)} is calculated.`,
      true,
    );
  }
  if (time >= rules.close) return shut(`It closed at ${rules.close}, London time.`);
  if (time < rules.open) return { date, phase: 'early', reason: `It opens at ${rules.open}, London time.` };
  return { date, phase: 'open' };
};
