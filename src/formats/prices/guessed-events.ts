import { dayNumber } from '../../core/values/date';
import { groupBy } from '../../core/values/order';
import type { Heading } from '../header/headings';
import type { Table } from '../table/table';
import { quote } from '../wording';
import type { Bar } from './bar';

export type EventName = 'dividend' | 'split';

/** No security has the same event twice in this many days. */
const LEAST_GAP = 7;
/** So many events, on such a share of the rows, are too many to be ex-dates. */
const MANY = 10;
const LARGEST_SHARE = 0.2;

/**
 * Keeps the events of a column known only by a usual name, unless the whole file shows a standing figure, such as the
 * yearly dividend or a cumulative factor. `bars` are those that have any event.
 */
export function siftEvents(table: Table, heading: Heading, event: EventName, bars: readonly Bar[], rows: number): void {
  const having = bars.filter((bar) => bar[event]);
  const repeats = [...groupBy(having, (bar) => `${bar.security} ${bar[event]!.toString()}`).values()].some((alike) => {
    const days = [...new Set(alike.map(({ date }) => dayNumber(date)))].sort((a, b) => a - b);
    return days.some((day, at) => at > 0 && day - days[at - 1]! < LEAST_GAP);
  });
  if (repeats || (having.length >= MANY && having.length > rows * LARGEST_SHARE)) {
    for (const bar of having) bar[event] = undefined;
    warnOfNoEvents(table, heading, event, repeats ? 'repeats a figure from day to day' : 'has a figure on many rows');
  } else if (having.length > 0) {
    table.report.note({
      cause: `Each figure under ${quote(heading.text)} is read as a ${event} that goes ex that day.`,
    });
  }
}

export function warnOfNoEvents({ header, report }: Table, { text }: Heading, event: EventName, why: string): void {
  report.warning({
    line: header.line,
    column: text,
    cause: `${quote(text)} is ignored, since it ${why}, which a column of events does not.`,
    remedy: `If each figure is an event of its row's date, add --column ${quote(`${text}=${event}`)}.`,
  });
}
