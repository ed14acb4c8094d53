import type { Activity, EnvironmentalSector, GreenRevenueSource, HolderKind, ShareClass } from '../facts/vocabulary';
import type { DecimalText } from '../values/decimal';
import type { DayRule } from '../values/schedule';

/** The part of a definition that an amendment can change. docs/definitions.md describes every key. */
export interface Rules {
  readonly universe?: string;
  /** Securities, in place of a universe. */
  readonly constituents?: readonly string[];
  readonly weighting: WeightingRule;
  /** When a dividend buys more of the index: at the open of its ex-date, unless this says the close. */
  readonly reinvest?: 'open' | 'close';
  /** An index with no reviews follows its universe or parent day by day. */
  readonly reviews?: readonly ReviewSchedule[];
  readonly rebalances?: readonly Rebalance[];
  readonly cappings?: readonly CappingSchedule[];
  readonly exclusionChecks?: readonly ExclusionSchedule[];
  readonly screens?: Screens;
  readonly selection?: Selection;
  readonly capping?: Capping;
  readonly floatBands?: FloatBands;
  readonly newIssues?: { readonly tradingDay: number };
  readonly suspensions?: { readonly maxDays: number };
  /** Changes of shares and float are offset in the factor, so that they move no weight. */
  readonly holdWeights?: boolean;
  readonly rulebook?: string;
  readonly clauses?: Readonly<Partial<Record<RuleName, string>>>;
}

export type WeightingRule =
  | 'market-cap'
  | 'price'
  | 'equal'
  | 'target'
  | 'holdings'
  | { readonly by: string }
  | { readonly tilt: string; readonly power: DecimalText };

/** With `months` its days are day rules. Without, they are dates, and it happens once. */
export interface Rebalance {
  readonly months?: readonly number[];
  readonly prices?: string;
  readonly implemented: string;
}

export interface CappingSchedule {
  readonly months: readonly number[];
  readonly prices: DayRule;
  readonly implemented: DayRule;
}

export interface ExclusionSchedule {
  readonly months: readonly number[];
  readonly cutOff: DayRule;
  readonly implemented: DayRule;
}

export interface ReviewSchedule {
  readonly months: readonly number[];
  readonly cutOff: DayRule | readonly DayRule[];
  /** The capping's price date; the cut-off if there is none. */
  readonly prices?: DayRule;
  /** Until this day's close, only the provider knows what was decided. It changes no figure. */
  readonly announced?: DayRule;
  readonly implemented: DayRule;
}

/** A screen is read at the cut-off unless it names an earlier day. */
interface ReadOn {
  readonly readOn?: DayRule;
}

export interface Screens {
  readonly shareClass?: { readonly only: readonly ShareClass[] };
  readonly country?: { readonly only?: readonly string[]; readonly except?: readonly string[] };
  readonly icb?: { readonly industries?: readonly string[]; readonly except?: readonly string[] };
  readonly environmentalOpportunity?: {
    readonly above: DecimalText;
    readonly enterAbove?: DecimalText;
    readonly leaveBelow?: DecimalText;
  };
  readonly sector?: { readonly only: readonly EnvironmentalSector[] };
  readonly environmentalScore?: { readonly atLeast: DecimalText; readonly grace?: boolean };
  readonly involvement?: ReadOn & {
    readonly above?: Readonly<Partial<Record<Activity, DecimalText>>>;
    readonly atLeast?: Readonly<Partial<Record<Activity, DecimalText>>>;
  };
  readonly greenRevenues?: ReadOn & {
    readonly atLeast: DecimalText;
    readonly leaveBelow?: DecimalText;
    readonly microSectors?: readonly string[];
    readonly sources?: readonly GreenRevenueSource[];
  };
  readonly attributes?: Readonly<Record<string, AttributeLimits>>;
  readonly freeFloat?: { readonly above: DecimalText };
  readonly suspension?: { readonly admit: boolean };
  readonly size?: ReadOn & { readonly atLeastUsd: DecimalText };
  readonly tradedValue?: ReadOn & {
    readonly atLeastUsd: DecimalText;
    readonly days: number;
    readonly minDays: number;
    readonly oneLinePerCompany?: boolean;
  };
  readonly liquidity?: {
    readonly monthlyTurnover: DecimalText;
    readonly monthsToEnter: number;
    readonly monthsToStay: number;
    readonly minDays: number;
    /** The month of the review that tests every line. */
    readonly annualReview: number;
  };
}

export interface AttributeLimits {
  readonly atLeast?: DecimalText;
  readonly atMost?: DecimalText;
  readonly above?: DecimalText;
  readonly below?: DecimalText;
  readonly only?: readonly string[];
  readonly except?: readonly string[];
  readonly missing: 'pass' | 'fail';
}

export interface AttributeRanking {
  readonly attribute: string;
  readonly order: 'ascending' | 'descending';
}

export interface Selection {
  readonly rankBy: 'full-market-cap' | 'green-revenues' | AttributeRanking;
  readonly count: number;
  /** A company enters at this rank or better, and a constituent leaves at `leaveAt` or worse. */
  readonly enterAt: number;
  readonly leaveAt: number;
  readonly reserve: number;
  readonly fillVacancies: boolean;
  readonly trimAfterSpinOff: boolean;
}

export type Capping = LimitCapping | Tilt;

export type LimitCapping = { readonly by: 'company' | 'line' } & (
  | { readonly method: 'single'; readonly limit: DecimalText }
  | { readonly method: 'ladder' }
  | {
      readonly method: 'aggregate';
      readonly limit: DecimalText;
      readonly threshold: DecimalText;
      readonly total: DecimalText;
    }
);

export interface Tilt {
  readonly method: 'tilt';
  readonly power: number;
  readonly floor: DecimalText;
  readonly limit: DecimalText;
  readonly industryBand: DecimalText;
}

export interface FloatBands {
  /** Each band's top, which is also its weight, from the lowest to 1. */
  readonly tops: readonly DecimalText[];
  readonly buffer: DecimalText;
  /** Holdings of these kinds are never free. */
  readonly restricted: readonly HolderKind[];
  /** Holdings of these kinds are restricted once they reach `atLeast`, and until they fall below `releasedBelow`. */
  readonly restrictedWhenLarge?: {
    readonly kinds: readonly HolderKind[];
    readonly atLeast: DecimalText;
    readonly releasedBelow: DecimalText;
  };
}

/** The rules that can give a reason, and so can be given a clause to cite. */
export const RULE_NAMES = [
  'universe',
  'shareClass',
  'country',
  'icb',
  'environmentalOpportunity',
  'sector',
  'environmentalScore',
  'scoreGrace',
  'involvement',
  'greenRevenues',
  'attributes',
  'freeFloat',
  'suspension',
  'size',
  'tradedValue',
  'oneLinePerCompany',
  'liquidity',
  'reentry',
  'enter',
  'leave',
  'count',
  'reserve',
  'weighting',
  'override',
  'capping',
  'floatBands',
  'newIssues',
  'deletion',
  'vacancy',
  'spinOff',
  'suspensions',
  'actions',
  'shares',
] as const;
export type RuleName = (typeof RULE_NAMES)[number];
