import type { ActionType } from '../facts/vocabulary';
import type { Currency } from '../values/currency';
import type { IsoDate } from '../values/date';
import type { DecimalText } from '../values/decimal';
import type { Fixed } from '../values/fixed';

/** `rule` names the rulebook and its clause; `text` gives the figure beside the threshold. */
export interface Reason {
  readonly rule: string;
  readonly text: string;
}

/** What an index holds of one line. */
export interface Position {
  readonly currency: Currency;
  readonly shares: DecimalText;
  readonly investability: DecimalText;
  readonly factor: DecimalText;
}

/** The tracker service's amendment codes. */
export type AmendmentCode =
  'CA' | 'CD' | 'NC' | 'SC' | 'CS' | 'CU' | 'SS' | 'IC' | 'SW' | 'MC' | 'CP' | 'CI' | 'RI' | 'SB' | 'CX' | 'CN' | 'IS';

export type ChangeCause =
  | ActionType
  | 'launch'
  | 'review'
  | 'capping'
  | 'universe'
  | 'parent'
  | 'new_issue'
  | 'vacancy'
  | 'exclusion'
  | 'override'
  | 'shares'
  | 'description';

/**
 * One amendment to one line at an open. A line's amendments at an open chain: each starts from the price and position
 * that the one before left. An addition has no `before`, and a deletion no `after`.
 */
export interface Change {
  readonly security: string;
  readonly code: AmendmentCode;
  readonly cause: ChangeCause;
  readonly reason: Reason;
  readonly priceBefore?: DecimalText;
  /** For an addition or deletion, the price used. For a suspension, the price that will be that day's close. */
  readonly priceAfter: DecimalText;
  readonly before?: Position;
  readonly after?: Position;
  /** What it adds to the index's market value, in the index's currency at the previous closes and rates. */
  readonly valueChange: DecimalText;
  /** The name, code or currency that a change of description replaces. */
  readonly former?: string;
}

/** The step from one close to the next open, on a day when something changed. */
export interface Opening {
  readonly previousDate: IsoDate;
  readonly constituentsBefore: number;
  readonly constituentsAfter: number;
  /** The previous close's market value, with any stated leaving price in place of the close. */
  readonly valueBefore: Fixed;
  readonly valueAfter: Fixed;
  /** Zero while the index is empty. */
  readonly divisorBefore: Fixed;
  readonly divisorAfter: Fixed;
  /** The opening price of each line that was amended and is held. The others open at their previous close. */
  readonly prices: Readonly<Record<string, DecimalText>>;
}

export interface PaidDividend {
  readonly exDate: IsoDate;
  readonly security: string;
  readonly code?: string;
  readonly amount: DecimalText;
  readonly currency: Currency;
  readonly position: Position;
  /** In index points, in the index's currency. */
  readonly xd: Fixed;
  readonly netXd: Fixed;
}

export interface Levels {
  readonly price: Fixed;
  readonly totalReturn: Fixed;
  readonly netTotalReturn: Fixed;
  readonly xd: Fixed;
}

/** An index's close, unrounded, in its own currency. */
export interface Close {
  readonly levels: Levels;
  readonly local: Levels;
  /** Both are zero while the index is empty. */
  readonly marketValue: Fixed;
  readonly divisor: Fixed;
  readonly constituents: number;
  /** The close of each constituent whose close is not a price row of this date. */
  readonly carried: Readonly<Record<string, DecimalText>>;
  /** The share of the market value that is not carried. An empty index has none. */
  readonly pricedShare?: Fixed;
}

export type ReviewKind = 'LAUNCH' | 'REVIEW' | 'CAPPING';

export interface Decision {
  readonly security: string;
  readonly rank?: number;
  readonly reason: Reason;
}

export interface CappingReport {
  readonly method: string;
  readonly priceDate: IsoDate;
  readonly satisfied: boolean;
  readonly steps: readonly { readonly name: string; readonly text: string; readonly keys: readonly string[] }[];
  /** By company or by line, as the definition says; largest first. */
  readonly items: readonly {
    readonly key: string;
    readonly securities: readonly string[];
    readonly uncappedWeight: DecimalText;
    readonly weight: DecimalText;
    readonly factor: DecimalText;
  }[];
}

/** A launch, review or capping as it was implemented. */
export interface Review {
  readonly kind: ReviewKind;
  readonly cutOff: IsoDate;
  /** The close after which it was implemented. */
  readonly implemented: IsoDate;
  readonly additions: readonly Decision[];
  readonly deletions: readonly Decision[];
  readonly reserveList: readonly Decision[];
  readonly capping?: CappingReport;
  /** One-way: half the sum of the changes in weight, at the previous closes. A launch has none. */
  readonly turnover?: DecimalText;
}

/** What a launch or review decided about one line that it considered. */
export interface Verdict extends Decision {
  readonly selected: boolean;
  /** The screens that it passed, beside the reason that decided. */
  readonly passed: readonly Reason[];
}

/** The decisions taken at a cut-off. */
export interface Announcement {
  readonly kind: 'LAUNCH' | 'REVIEW';
  readonly effective: IsoDate;
  readonly verdicts: readonly Verdict[];
}

/** Something that bears on a line's membership and changes no holding, such as a failed test of a new issue. */
export interface Note {
  readonly security: string;
  readonly reason: Reason;
}

/** All that one index publishes for one day. The open after the last close has no `close`, and is provisional. */
export interface DayResult {
  readonly date: IsoDate;
  readonly changes: Change[];
  /** Each amended line's position from this day on; undefined for a line that has left. */
  readonly holdings: Map<string, Position | undefined>;
  readonly dividends: PaidDividend[];
  readonly announcements: Announcement[];
  readonly notes: Note[];
  opening?: Opening;
  review?: Review;
  /** Present on the days when the reserve list in use changes. */
  reserveList?: readonly Decision[];
  close?: Close;
}
