import { fromDayNumber } from '../values/date';
import { type Finding, rounded, times } from './finding';
import { describeAction, type MemberRecord, type RecordedAction } from './security-record';
import { MISSING_DAYS, type Point } from './series-scan';
import { nextWeekday } from './next-weekday';

/** What a takeover leaves of a line can go on trading, with no break and near its price. */
const MOST_OWN_MOVE = 1.25;

/**
 * A close for a line that has left, which brings it back into any index that it is still a member for.
 * @param next The first close after the action's ex-date, or after a break that follows it.
 * @param last The close before that.
 */
export function idReused(
  { security: subject, memberships }: MemberRecord,
  action: RecordedAction,
  last: Point | null,
  next: Point,
): Finding | undefined {
  const date = fromDayNumber(next.day);
  const stillMember = memberships.some(({ from, to }) => from <= action.date && (to === null || to >= date));
  // An index may list its constituents itself, with no universe.
  if (memberships.length > 0 && !stillMember) return undefined;
  const tradedOn = last && isUnbroken(action, last, next) && times(next.value / last.value) < MOST_OWN_MOVE;
  if (tradedOn && action.type !== 'delisting') return undefined;
  const message =
    `${subject} has a close of ${rounded(next.value)} on ${date}, after its ${describeAction(action)}, ` +
    'so it can join an index again. If another company has taken the ticker, give that one an id of its own. ' +
    'Otherwise end its memberships, or withdraw the closes.';
  return { code: 'ID_REUSED', subject, date, message };
}

/** A line that trades on the very day of its takeover has outlived it, so a holiday or a quiet day then is no break. */
function isUnbroken(action: RecordedAction, last: Point, next: Point): boolean {
  const lastDate = fromDayNumber(last.day);
  if (action.type === 'takeover' && lastDate === action.date) return next.day - last.day < MISSING_DAYS;
  return fromDayNumber(next.day) <= nextWeekday(lastDate);
}
