import type { Currency } from '../values/currency';
import type { IsoDate } from '../values/date';
import type { DecimalText } from '../values/decimal';
import type {
  ActionType,
  Activity,
  EnvironmentalSector,
  GreenRevenueSource,
  HolderKind,
  ShareClass,
} from './vocabulary';

/** How a security is described from `date` on, or from the beginning if there is none. */
export interface Profile {
  readonly security: string;
  readonly date?: IsoDate;
  readonly currency: Currency;
  readonly name: string;
  readonly company: string;
  readonly shareClass: ShareClass;
  readonly country?: string;
  readonly exchange?: string;
  readonly isin?: string;
  readonly sedol?: string;
  readonly cusip?: string;
  readonly ticker?: string;
  readonly icb?: string;
  readonly listed?: IsoDate;
}

export interface Rate {
  readonly date: IsoDate;
  readonly currency: Currency;
  readonly perUsd: DecimalText;
}

export interface ShareCount {
  readonly date: IsoDate;
  readonly security: string;
  readonly shares: DecimalText;
  readonly freeFloat?: DecimalText;
  readonly foreignLimit?: DecimalText;
}

/** One end of a universe membership: `date` is the first day in, or the first day out. */
export interface MembershipChange {
  readonly date: IsoDate;
  readonly universe: string;
  readonly security: string;
  readonly joins: boolean;
}

/** A membership that was made known on `date`, before its first day. */
export interface ComingMembership {
  readonly date: IsoDate;
  readonly universe: string;
  readonly security: string;
  readonly from: IsoDate;
  readonly to?: IsoDate;
}

/** A provider's capping factor for a member of a universe, from the open of `date`. */
export interface StatedFactor {
  readonly date: IsoDate;
  readonly universe: string;
  readonly security: string;
  readonly factor: DecimalText;
}

/** `date` is the ex-date. */
export interface Dividend {
  readonly date: IsoDate;
  readonly security: string;
  readonly amount: DecimalText;
  readonly currency?: Currency;
  readonly code?: string;
  /** The share that the amount is for, where a split or scrip issue goes ex on the same day. */
  readonly basis?: 'new' | 'old';
}

/** `date` is the ex-date. */
export interface Action {
  readonly date: IsoDate;
  readonly security: string;
  readonly type: ActionType;
  readonly new?: DecimalText;
  readonly old?: DecimalText;
  readonly price?: DecimalText;
  readonly amount?: DecimalText;
  readonly other?: string;
  /** What `price` and `amount` are in, if not the security's currency. */
  readonly currency?: Currency;
}

export interface EnvironmentalAnalysis {
  readonly date: IsoDate;
  readonly company: string;
  readonly sector: EnvironmentalSector;
  readonly revenue?: DecimalText;
  readonly investedCapital?: DecimalText;
  readonly ebitda?: DecimalText;
  readonly renewableCapacity?: DecimalText;
  readonly recycledContent?: DecimalText;
}

export interface EsgScore {
  readonly date: IsoDate;
  readonly company: string;
  readonly environmentalScore: DecimalText;
}

export interface GreenRevenue {
  readonly date: IsoDate;
  readonly company: string;
  readonly microSector: string;
  readonly tier: '1' | '2' | '3';
  readonly share: DecimalText;
  readonly source: GreenRevenueSource;
}

export interface Involvement {
  readonly date: IsoDate;
  readonly company: string;
  readonly activity: Activity;
  readonly share: DecimalText;
}

export interface Stake {
  readonly date: IsoDate;
  readonly security: string;
  readonly holder: string;
  readonly kind: HolderKind;
  readonly share: DecimalText;
}

export interface Withholding {
  readonly date: IsoDate;
  readonly country: string;
  readonly rate: DecimalText;
}

/** It is of a company or of a security. */
export interface AttributeRow {
  readonly date: IsoDate;
  readonly company?: string;
  readonly security?: string;
  readonly attribute: string;
  readonly value: string;
}

/** One line of an index's composition from the close of `date`. `amount` is a weight, or a number of shares. */
export interface GivenLine {
  readonly date: IsoDate;
  readonly index: string;
  readonly security: string;
  readonly amount: DecimalText;
  readonly freeFloat?: DecimalText;
  readonly factor?: DecimalText;
}

/** A committee's decision about a company. `date` is its first day, and `to` its last. */
export interface Override {
  readonly date: IsoDate;
  readonly index: string;
  readonly company: string;
  readonly decision: 'include' | 'exclude';
  readonly reason: string;
  readonly to?: IsoDate;
}

/** One date's price rows, as parallel columns: there are millions of rows, and an object for each would cost most. */
export interface PriceDay {
  readonly date: IsoDate;
  readonly securities: readonly string[];
  /** Both are joined by spaces, and split only when they are needed. A row with no volume has an empty one. */
  readonly closes: string;
  readonly volumes: string;
}

let lastSplit = { column: '', cells: [''] as readonly DecimalText[] };

/** Each calendar's market asks for the same day's closes in turn, so the last answer is kept. */
export function splitColumn(column: string): readonly DecimalText[] {
  if (column !== lastSplit.column) lastSplit = { column, cells: column.split(' ') };
  return lastSplit.cells;
}

/** The facts dated within some span of days. Each list is in date order. */
export interface Facts {
  profiles: Profile[];
  prices: PriceDay[];
  rates: Rate[];
  shares: ShareCount[];
  memberships: MembershipChange[];
  comingMemberships: ComingMembership[];
  factors: StatedFactor[];
  dividends: Dividend[];
  actions: Action[];
  environmental: EnvironmentalAnalysis[];
  scores: EsgScore[];
  greenRevenues: GreenRevenue[];
  involvement: Involvement[];
  stakes: Stake[];
  withholding: Withholding[];
  attributes: AttributeRow[];
  weights: GivenLine[];
  holdings: GivenLine[];
  overrides: Override[];
}

export function noFacts(): Facts {
  return {
    profiles: [],
    prices: [],
    rates: [],
    shares: [],
    memberships: [],
    comingMemberships: [],
    factors: [],
    dividends: [],
    actions: [],
    environmental: [],
    scores: [],
    greenRevenues: [],
    involvement: [],
    stakes: [],
    withholding: [],
    attributes: [],
    weights: [],
    holdings: [],
    overrides: [],
  };
}

type AnyFacts = Record<keyof Facts, { readonly date?: IsoDate }[]>;

const LISTS = Object.keys(noFacts()) as (keyof Facts)[];

/** `second` must be dated after `first`. */
export function joinFacts(first: Facts, second: Facts): Facts {
  const joined = noFacts();
  for (const list of LISTS) (joined as AnyFacts)[list] = [...first[list], ...second[list]];
  return joined;
}

/** Removes the facts dated on or before `date` from the queue, and returns them. */
export function takeThrough(queue: Facts, date: IsoDate): Facts {
  const taken = noFacts();
  for (const list of LISTS) {
    const rows = (queue as AnyFacts)[list];
    const end = rows.findIndex((row) => row.date !== undefined && row.date > date);
    (taken as AnyFacts)[list] = rows.splice(0, end < 0 ? rows.length : end);
  }
  return taken;
}
