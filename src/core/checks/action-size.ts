import type { ActionType } from '../facts/vocabulary';
import { unitsPerMajor } from '../values/currency';
import { type Finding, rounded, times } from './finding';
import { isAbout100 } from './price-jump';
import { eventsBetween, fallDue, fallSeen, priceAfter, type PricedEvent } from './priced-event';
import { LEAVING, type RecordedAction, type SecurityRecord } from './security-record';

/**
 * What an action's price or amount can be, as a share of the close before it. `leastInMinor` applies to a line that is
 * quoted in a minor unit, where a usual figure may be typed in the major one.
 */
const PROPORTIONS: Partial<Record<ActionType, { least?: number; leastInMinor?: number; most: number }>> = {
  rights: { least: 0.02, most: 3 },
  capital_repayment: { leastInMinor: 0.002, most: 0.999 },
  adjustment: { least: 0.02, most: 50 },
  takeover: { least: 0.7, most: 2 },
  conversion: { least: 0.7, most: 2 },
  delisting: { most: 2 },
  suspension: { most: 2 },
};

/** In logarithms: the most that a price is taken to move by itself on an ex-date, and the least that must show. */
const MOST_OWN_MOVE = Math.log(1.3);
const LEAST_VISIBLE_FALL = Math.log(1.08);
/** A line that is bought for stock trades within this of its terms. */
const NEAR_TERMS = 1.05;
const MOST_STOCK_VALUE = 2.5;

const CHECK_UNIT = 'Check its unit, and give its `currency` if that is not the one in which the line is quoted.';

/** An action whose price, amount or terms do not fit the closes around it. */
export function actionSize(
  record: SecurityRecord,
  events: readonly PricedEvent[],
  event: PricedEvent,
): Finding | undefined {
  const { action, date, name, before } = event;
  if (!action || !before) return undefined;
  const fault = stockTerms(action, event) ?? proportion(action, event) ?? unmatchedMove(record, events, event, action);
  const subject = record.security;
  return fault
    ? { code: 'ACTION_OUT_OF_PROPORTION', subject, date, message: `${subject}'s ${name} ${fault}` }
    : undefined;
}

/** Whoever may read about this line may not be allowed the buyer, so neither its id nor its price is told. */
function stockTerms(action: RecordedAction, { close, stated, otherClose }: PricedEvent): string | undefined {
  if (!LEAVING.includes(action.type) || !action.new || !action.old) return undefined;
  const ratio = action.new / action.old;
  const stock = otherClose * ratio;
  const swapped = times(ratio) > 1.15 && times(otherClose / ratio / close) <= NEAR_TERMS;
  if (swapped || stock > MOST_STOCK_VALUE * close) {
    return `gives shares that are not worth its close of ${rounded(close)}. Check that \`new\` and \`old\` are not swapped.`;
  }
  if (!(stated * NEAR_TERMS < close && Math.abs(stated + stock - close) < (close - stated) / 2)) return undefined;
  return (
    `leaves at ${rounded(stated)} after a close of ${rounded(close)}, which looks like the cash part alone. ` +
    '`price` is the whole value of a share: give that, or leave it empty.'
  );
}

function proportion(
  { type, price, amount, currency: statedIn }: RecordedAction,
  event: PricedEvent,
): string | undefined {
  const { close, stated, currency } = event;
  const { least = 0, leastInMinor = 0, most = Infinity } = PROPORTIONS[type] ?? {};
  const share = stated / close;
  const inMajor =
    unitsPerMajor(currency) > 1 && !statedIn && (share < leastInMinor || (price && isAbout100(1 / share)));
  const outweighs = type === 'spin_off' && priceAfter(event.action!, close, stated) <= 0;
  if (!(share < least || share > most || outweighs || (inMajor && type !== 'spin_off'))) return undefined;
  const figure = `${price === null ? 'an amount' : 'a price'} of ${rounded(price ?? amount!)} ${statedIn ?? currency}`;
  const whole = LEAVING.includes(type) ? ' A leaving price is the whole value of a share, in cash and stock.' : '';
  return `has ${figure}, out of proportion to the close of ${rounded(close)} ${currency} before it. ${CHECK_UNIT}${whole}`;
}

function unmatchedMove(
  record: SecurityRecord,
  events: readonly PricedEvent[],
  event: PricedEvent,
  action: RecordedAction,
): string | undefined {
  const { before, after, close, stated, fall } = event;
  if (Number.isNaN(priceAfter(action, close, stated))) return undefined;
  const due = fallDue(eventsBetween(events, event, event));
  const missed = fallSeen(record, event, event) - due;
  const overstated = Math.abs(fall) >= LEAST_VISIBLE_FALL && -missed / fall > 0.75;
  const moreInMinor = Math.log(close / priceAfter(action, close, 100 * stated)) - fall;
  const inMajor =
    unitsPerMajor(event.currency) > 1 &&
    Math.abs(moreInMinor) >= LEAST_VISIBLE_FALL / 2 &&
    Math.abs(missed / moreInMinor - 1) < 1 / 3 &&
    // A rights issue at 100 times its price would lapse, as if the price had merely not moved.
    action.type !== 'rights';
  if (!(Math.abs(missed) > MOST_OWN_MOVE || overstated || inMajor)) return undefined;
  return (
    `has no matching move: the close goes from ${rounded(before!.value)} to ${rounded(after!.value)}, ` +
    `where about ${rounded(before!.value / Math.exp(due), 4)} was due. ` +
    'Check its terms, the unit of its price or amount, and its ex-date.'
  );
}
