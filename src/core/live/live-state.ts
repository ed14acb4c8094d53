import type { IsoDate } from '../values/date';
import type { DecimalText } from '../values/decimal';
import type { Instant } from './london-time';

/** FTSE Environmental Opportunities Index Series, appendix B, and its AIM Index, rule 2.1. */
export enum LiveStatus {
  CLOSED = 'CLOSED',
  HELD = 'HELD',
  INDICATIVE = 'INDICATIVE',
  PART = 'PART',
  FIRM = 'FIRM',
}

/** All that is kept about one index between batches of ticks. It is plain JSON. */
export interface LiveState {
  /** The operator's reason. It stands, from day to day, until it is cleared. */
  readonly indicative?: string;
  /** The last day on which it opened. */
  readonly day?: LiveDay;
}

export interface LiveDay {
  readonly date: IsoDate;
  /** The publication whose opening holdings it was valued on. */
  readonly version: number;
  readonly status: LiveStatus;
  /** The last good level, rounded. */
  readonly price: DecimalText;
  /** When `price` was worked out, and the time of the newest tick in it. */
  readonly time: Instant;
  readonly tickTime?: Instant;
  readonly firmWeight?: DecimalText;
  /** The level at the last release ÷ the opening level. As a ratio, it outlasts a correction of the open. */
  readonly releasedAt?: DecimalText;
  readonly hold?: Hold;
  /** The last row of its intraday history. */
  readonly recorded?: IntradayLevel;
}

export interface Hold {
  /** The move that passed the limit, as a fraction. */
  readonly move: DecimalText;
  /** What the level would be now. */
  readonly withheldPrice: DecimalText;
}

export interface IntradayLevel {
  readonly time: Instant;
  readonly price: DecimalText;
  readonly status: LiveStatus;
}
