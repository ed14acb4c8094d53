import { UserError } from '../errors';
import { type Decimal, type DecimalText, LEVEL_PLACES, WEIGHT_PLACES } from '../values/decimal';
import type { LiveBasket, Valuation } from './live-basket';
import { type Hold, type LiveDay, type LiveState, LiveStatus } from './live-state';
import type { Instant } from './london-time';
import type { TickBook } from './tick-book';
import type { LiveIndex, Session } from './timetable';

/** One index at one moment. */
export interface Standing {
  readonly index: LiveIndex;
  readonly session: Session;
  /** Present while it takes ticks. */
  readonly basket?: LiveBasket;
  state: LiveState;
}

/** Whether the clock, or a new publication, has left the state behind. */
export function isBehind({ index, session, state: { day } }: Standing): boolean {
  const running = day !== undefined && day.status !== LiveStatus.CLOSED;
  if (session.phase !== 'open') return running;
  return !running || day.date !== session.date || day.version !== index.version;
}

/** The state after all the ticks in the book. */
export function advance({ index, session, basket, state }: Standing, book: TickBook, now: Instant): LiveState {
  if (session.phase !== 'open' || !basket) {
    return state.day ? { ...state, day: { ...state.day, status: LiveStatus.CLOSED } } : state;
  }
  const valuation = basket.value(book);
  const { date } = session;
  const before: Omit<LiveDay, 'version' | 'status'> =
    state.day?.date === date ? state.day : { date, price: rounded(basket.openingLevel), time: now };

  const price = rounded(valuation.level);
  const move = before.hold?.move ?? excessiveMove(valuation.level, basket.openingLevel, before.releasedAt, index);
  const hold = move === undefined ? undefined : { move, withheldPrice: price };
  const moved = !hold && (price !== before.price || valuation.tickTime !== before.tickTime);
  const day = {
    ...before,
    ...(moved && { price, time: now, tickTime: valuation.tickTime }),
    version: index.version,
    firmWeight: valuation.firmWeight?.toFixed(WEIGHT_PLACES),
    hold,
    status: statusOf(index, state, valuation, hold),
  };
  return { ...state, day };
}

/** Takes the level as it now stands to be good, and measures the next move from it. */
export function release({ index, basket, state }: Standing, book: TickBook): LiveState {
  if (state.day?.status !== LiveStatus.HELD || !basket) {
    throw new UserError('NOT_HELD', `${index.code} is not held, so there is nothing to release.`);
  }
  const releasedAt = basket.value(book).level.div(basket.openingLevel).toString();
  return { ...state, day: { ...state.day, hold: undefined, releasedAt } };
}

/** The move is measured from the opening level or, after a release, from the level that was released. */
function excessiveMove(
  level: Decimal,
  opening: Decimal,
  releasedAt: DecimalText | undefined,
  { rules }: LiveIndex,
): DecimalText | undefined {
  const move = level
    .div(opening.times(releasedAt ?? 1))
    .minus(1)
    .toDecimalPlaces(WEIGHT_PLACES);
  return move.abs().gt(rules.holdAbove) ? move.toString() : undefined;
}

function statusOf({ rules }: LiveIndex, { indicative }: LiveState, { firmWeight }: Valuation, hold?: Hold): LiveStatus {
  if (hold) return LiveStatus.HELD;
  if (indicative !== undefined) return LiveStatus.INDICATIVE;
  return firmWeight?.lt(rules.partBelow ?? 0) ? LiveStatus.PART : LiveStatus.FIRM;
}

function rounded(level: Decimal): DecimalText {
  return level.toFixed(LEVEL_PLACES);
}
