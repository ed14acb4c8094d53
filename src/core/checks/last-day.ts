import type { IsoDate } from '../values/date';
import type { Finding } from './finding';

/** Enough days to see past a market's holiday. */
const DAYS_COMPARED = 5;

/** A last day on which most prices are still missing. `days` are the latest priced days, in date order. */
export function incompleteLastDay(days: readonly { date: IsoDate; prices: number }[]): Finding | undefined {
  const last = days.at(-1);
  const usual = Math.max(...days.slice(-1 - DAYS_COMPARED, -1).map(({ prices }) => prices));
  if (!last || 2 * last.prices >= usual) return undefined;
  const message =
    `The last priced day, ${last.date}, has prices for ${last.prices} of the usual ${usual} securities. ` +
    'Import the missing ones, or calculate with --to an earlier day.';
  return { code: 'LAST_DAY_INCOMPLETE', subject: '', date: last.date, message };
}
