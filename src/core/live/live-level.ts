import type { Currency } from '../values/currency';
import type { IsoDate } from '../values/date';
import { type DecimalText, decimal, LEVEL_PLACES } from '../values/decimal';
import { percent, roughPercent } from '../values/wording';
import type { Standing } from './advance';
import { type LiveDay, LiveStatus } from './live-state';
import type { Instant } from './london-time';

/** An index's real-time value as it is served. */
export interface LiveLevel {
  readonly code: string;
  readonly currency: Currency;
  readonly date: IsoDate;
  readonly price: DecimalText;
  readonly status: LiveStatus;
  /** Why the status is not FIRM. */
  readonly note?: string;
  readonly official: boolean;
  readonly previousClose?: DecimalText;
  readonly time?: Instant;
  readonly tickTime?: Instant;
  readonly firmWeight?: DecimalText;
  readonly withheldPrice?: DecimalText;
}

/** A closed index shows its last live value until that day's official close takes its place. */
export function liveLevel(standing: Standing): LiveLevel {
  const { index, session, state } = standing;
  const { code, currency, lastDate, nextDate } = index;
  const { day } = state;
  const lastClose = decimal(index.lastClose).toFixed(LEVEL_PLACES);
  if (!day || (session.phase !== 'open' && day.date !== nextDate)) {
    const { reason: note } = session;
    return { code, currency, date: lastDate, price: lastClose, status: LiveStatus.CLOSED, note, official: true };
  }
  const { date, price, status, time, tickTime, firmWeight } = day;
  return {
    ...{ code, currency, date, price, status, time, tickTime, firmWeight },
    note: noteOn(standing, day),
    official: false,
    previousClose: lastClose,
    withheldPrice: day.hold?.withheldPrice,
  };
}

function noteOn({ index: { rules }, session, state }: Standing, { status, hold }: LiveDay): string | undefined {
  switch (status) {
    case LiveStatus.CLOSED:
      return hold ? `${session.reason} It was held at the close, and this is its last good value.` : session.reason;
    case LiveStatus.HELD:
      return `It moved by ${roughPercent(decimal(hold?.move ?? '0'))}, and its limit is ${percent(rules.holdAbove)}.`;
    case LiveStatus.INDICATIVE:
      return state.indicative;
    case LiveStatus.PART:
      return `Less than ${percent(rules.partBelow ?? '0')} of its value has firm prices.`;
    case LiveStatus.FIRM:
      return undefined;
  }
}
