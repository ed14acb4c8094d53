import type { Attribute } from '../attributes/attribute';
import type { Payouts } from '../attributes/payouts';
import type { GivenLine, Override } from '../facts/facts';
import type { DayRates, MarketView } from '../market/market';
import type { TradingRecord } from '../screens/trading-record';
import type { Currency } from '../values/currency';
import type { IsoDate } from '../values/date';
import type { DecimalText } from '../values/decimal';
import type { Fixed } from '../values/fixed';
import type { Decision, Levels, Position, Reason, Verdict } from './results';

export interface Holding extends Position {
  /** Only where the index bands its floats. */
  readonly band?: DecimalText;
}

/** A company that a review ranked and did not select, or that was dropped after a spin-off. */
export interface Reserve {
  readonly company: string;
  readonly lines: readonly string[];
  readonly rank?: number;
  readonly reason: Reason;
}

/** Who fills a vacancy. It is in use from the day after its cut-off. */
export interface Reserves {
  readonly cutOff: IsoDate;
  /** The reserve list, best first. */
  list: readonly Reserve[];
  /** The rest of that review's ranking. */
  rest: readonly Reserve[];
  /** The companies of either that have since been taken into the index. */
  taken: readonly string[];
}

/** What a cut-off decided, until it is implemented. */
export interface Announced {
  readonly cutOff: IsoDate;
  /** A line that is converted meanwhile hands its own to its successor. */
  readonly verdicts: Map<string, Verdict>;
  /** Where ranking is by capitalisation, that of each ranked company, largest first. */
  readonly sizes: readonly DecimalText[] | undefined;
  readonly reserveList: readonly Decision[];
  /** The scores of the review before, should a preview take this decision again. */
  readonly previousScores: ReadonlyMap<string, DecimalText>;
  /** The lines that have joined or left the index since the cut-off. */
  readonly joined: Set<string>;
  readonly left: Set<string>;
  /** Those that were spun off too late to be ranked. */
  readonly spunOff: Set<string>;
}

export interface Mark {
  readonly price: DecimalText;
  readonly currency: Currency;
}

/** The prices that a capping will use: those of its price date, adjusted for actions since. */
export interface Marks {
  readonly rates: DayRates;
  /** As they were taken, which all indices share. */
  readonly taken: ReadonlyMap<string, Mark>;
  /** Those that have been added, adjusted or dropped since. */
  readonly since: Map<string, Mark | undefined>;
}

/** Each line's figure for the attribute that the index is weighted by, as it was read for one review or rebalance. */
export type Scores = Map<string, Attribute>;

/** What has been gathered so far for a scheduled review, capping or check of exclusions. */
export interface Pending {
  /** The market on each earlier day that its screens or its tilt read. */
  readonly views: Map<IsoDate, MarketView>;
  announced?: Announced;
  marks?: Marks;
  scores?: Scores;
  /** By company. */
  excluded?: ReadonlyMap<string, Reason>;
}

/** A line that came into the index by a spin-off, until its fate is settled. */
export interface SpinOff {
  readonly security: string;
  readonly exDate: IsoDate;
  /** The first calculation day on which it was held. */
  readonly since: IsoDate;
  /** It was a listed line already, of which the index holds only what was handed out. */
  readonly stake: boolean;
  /** Undefined until it trades. */
  settledOn?: IsoDate;
  /** The constituent companies at its first trading day's close, smallest first, with their size in words. */
  smallest?: readonly (readonly [company: string, size: string])[];
}

/** The test of a new issue, taken at the last close. */
export interface NewIssue extends Decision {
  readonly passed: boolean;
}

/** One line of a given composition, as actions since its date have left it. */
export interface GivenTerms extends Pick<GivenLine, 'amount' | 'freeFloat' | 'factor'> {
  /** The ex-date, for a line that is in it only by a spin-off. */
  readonly spunOff?: IsoDate;
}

/** The weights or holdings of one date, by security. */
export interface GivenSet {
  readonly date: IsoDate;
  readonly lines: Map<string, GivenTerms>;
}

/** The figures of the last close. */
export interface Book {
  readonly levels: Levels;
  readonly local: Levels;
  readonly marketValue: Fixed;
  readonly divisor: Fixed;
}

/** Plain data, so that it can be saved. */
export interface IndexState {
  launch?: DayRates;
  readonly holdings: Map<string, Holding>;
  /** By the event's kind and effective date. */
  readonly pending: Map<string, Pending>;
  reserves?: Reserves;
  /** The ids on the reserve list as last published. */
  publishedReserves: string;
  spinOffs: readonly SpinOff[];
  /** Those that passed, and those that failed before they were in the universe. */
  newIssues: readonly NewIssue[];
  /** The members that could not join and have been given a note saying why. */
  readonly waiting: Set<string>;
  previousScores: ReadonlyMap<string, DecimalText>;
  readonly tradingRecord: TradingRecord;
  /** Kept only where the rules read `dividend_yield`. */
  readonly payouts: Payouts;
  /** Those in force, by company. */
  readonly overrides: Map<string, Override>;
  /** The given composition in force, and one that waits for the next open or for the launch. */
  given?: GivenSet;
  nextGiven?: GivenSet;
  /** The flat days in a row up to the last close, and the last year's that looked like holidays. */
  flat?: { readonly latest: readonly IsoDate[]; readonly holidays: readonly IsoDate[] };
  /** Each is given once; the key says what it is about. */
  readonly warnings: Map<string, string>;
}

export function newIndexState(): IndexState {
  return {
    holdings: new Map(),
    pending: new Map(),
    publishedReserves: '',
    spinOffs: [],
    newIssues: [],
    waiting: new Set(),
    previousScores: new Map(),
    tradingRecord: new Map(),
    payouts: new Map(),
    overrides: new Map(),
    warnings: new Map(),
  };
}
