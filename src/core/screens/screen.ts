import type { AttributeView } from '../attributes/attribute';
import type { RuleName, Rules } from '../definition/rules';
import type { Line, PricedLine } from '../market/line';
import type { Market, MarketView } from '../market/market';
import type { Currency } from '../values/currency';
import type { IsoDate } from '../values/date';
import type { DecimalText } from '../values/decimal';
import type { DayRule } from '../values/schedule';
import type { TradingRecord } from './trading-record';

export interface Candidate {
  readonly line: PricedLine;
  readonly company: string;
  /** This line is a constituent. */
  readonly held: boolean;
  /** Some line of its company is. */
  readonly incumbent: boolean;
  /** An override includes it, whatever the screens and ranks say. */
  readonly included?: boolean;
}

/** A rule's decision about one line, with the figure beside the threshold. */
export interface Finding {
  readonly passed: boolean;
  readonly rule: RuleName;
  readonly text: string;
}

export interface Screening {
  /** A new issue is tested as at a launch: with no incumbents and no buffers. */
  readonly occasion: 'launch' | 'review' | 'newIssue';
  readonly rules: Rules;
  /** It stands at the cut-off. */
  readonly market: Market;
  readonly implemented: IsoDate;
  readonly launched: IsoDate | undefined;
  /** The month that the review belongs to, and its cut-off by the timetable, which a preview moves. */
  readonly month: number;
  readonly scheduledCutOff: IsoDate;
  readonly previousScores: ReadonlyMap<string, DecimalText>;
  readonly tradingRecord: TradingRecord;
  readonly currency: Currency;
  readonly attributes: AttributeView;
  /** The override that will be in force when the decision takes effect. */
  overrideOf(line: Line): Finding | undefined;
  /** The market on the day that a screen reads. */
  viewOn(readOn: DayRule | undefined): MarketView;
  /** The ids of a company's lines in the universe. */
  linesOf(company: string): readonly string[];
  warn(key: string, text: string): void;
}

/** Undefined where the screen has nothing to say, which is a pass. */
export type Screen<Parameters> = (
  parameters: NonNullable<Parameters>,
  candidate: Candidate,
  screening: Screening,
) => Finding | undefined;
