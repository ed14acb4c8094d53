import { dayNumber } from '../values/date';
import { NEARBY_DAYS, SAME_AMOUNT } from './dividend-twice';
import { type Finding, times } from './finding';
import { eventsBetween, fallDue, fallSeen, type PricedEvent } from './priced-event';
import type { SecurityRecord } from './security-record';

/** A smaller fall is lost in a day's ordinary move, so only equal terms can show that two events are one. */
const LEAST_VISIBLE_FALL = 0.04;
/** Vendors value an event at different closes, so one event's two forms can differ this many times. */
const LIKE_IN_SIZE = 1.4;
const ALL_BUT_EQUAL = 1.05;

/** Two events of one size that are days apart at most, where the price moves for one. `events` are in date order. */
export function eventsTwice(record: SecurityRecord, events: readonly PricedEvent[]): Finding[] {
  return events.flatMap((second, at) => {
    const first = events.slice(0, at).findLast((earlier) => areOne(record, events, earlier, second));
    if (!first) return [];
    const { security: subject } = record;
    const message =
      `${subject}'s ${first.name} and its ${second.name} take the same off the price, and look like one event ` +
      'that is entered twice. Withdraw the row that does not describe it.';
    return { code: 'EVENT_TWICE', subject, date: second.date, message };
  });
}

function areOne(
  record: SecurityRecord,
  events: readonly PricedEvent[],
  first: PricedEvent,
  second: PricedEvent,
): boolean {
  if (!(first.action ?? second.action) || dayNumber(second.date) - dayNumber(first.date) > NEARBY_DAYS) return false;
  const inCash = [first, second].every(({ action }) => !action || action.type === 'capital_repayment');
  const differ = times(inCash ? first.stated / second.stated : Math.abs(first.fall / second.fall));
  const fall = (first.fall + second.fall) / 2;
  const unexplained = fallDue(eventsBetween(events, first, second)) - fallSeen(record, first, second);
  // 0 where the closes bear out both, and 1 where they bear out one. NaN until there are closes.
  const spare = unexplained / fall;
  const isVisible = Math.abs(fall) >= LEAST_VISIBLE_FALL;
  const sameTerms = inCash ? differ <= SAME_AMOUNT : first.action?.type === second.action?.type && differ === 1;
  if (sameTerms && (inCash || first.date !== second.date)) return !(isVisible && spare < 0.5);
  if (!(first.fall * second.fall > 0)) return false;
  // A small dividend often comes with a small scrip issue.
  const bothActions = first.action && second.action;
  return (
    differ <= (isVisible || bothActions ? LIKE_IN_SIZE : ALL_BUT_EQUAL) && spare > 0.5 && (spare < 1.5 || !isVisible)
  );
}
