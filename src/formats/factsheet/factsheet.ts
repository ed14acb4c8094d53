import type { IsoDate } from '../../core/values/date';
import type { DecimalText } from '../../core/values/decimal';
import type { ComparisonFigure, GROUPING_NAMES, RETURN_NAMES, Terms } from '../display/terms';

export type Span = Partial<Record<'return' | 'annualisedReturn' | 'volatility' | 'maximumDrawdown', DecimalText>>;

/** One level's figures, over the index's own periods. A period that it does not cover is left out. */
export interface Track {
  readonly label: string;
  readonly spans: ReadonlyMap<string, Span>;
  readonly years: ReadonlyMap<number, DecimalText>;
}

/** Levels on any scale, by date, oldest first. */
export interface Curve {
  readonly name: string;
  readonly points: ReadonlyMap<IsoDate, DecimalText>;
}

export interface Group {
  readonly name: string;
  readonly count: number;
  readonly weight: DecimalText;
}

export interface Holding {
  readonly name: string;
  readonly ticker?: string;
  readonly industry?: string;
  readonly country?: string;
  readonly marketCap: DecimalText;
  readonly weight: DecimalText;
}

export interface Holdings {
  readonly count: number;
  readonly marketCap?: DecimalText;
  readonly largest: readonly Holding[];
  readonly largestWeight: DecimalText;
  readonly breakdowns: readonly { readonly by: keyof typeof GROUPING_NAMES; readonly groups: readonly Group[] }[];
  /** Undefined for a reader who may not see them. */
  readonly metrics?: readonly { attribute: string; value?: DecimalText; coverage: DecimalText }[];
}

/** All that a factsheet shows. Returns and market values are in the index's currency. */
export interface Factsheet {
  readonly code: string;
  readonly name: string;
  readonly description?: string;
  readonly terms: Terms;
  readonly date: IsoDate;
  readonly level: DecimalText;
  readonly dividendYield?: DecimalText;
  /** The level that the chart, the risk and the comparison are measured on. None for an index that has only one. */
  readonly basis?: keyof typeof RETURN_NAMES;
  /** Each of its levels, the price first. */
  readonly tracks: readonly Track[];
  /** The one on the basis. */
  readonly main: Track;
  /** The index, and then any benchmark. */
  readonly curves: readonly Curve[];
  /** Each month's return, by "2024-06". */
  readonly months: ReadonlyMap<string, DecimalText>;
  readonly benchmark?: {
    readonly name: string;
    readonly track: Track;
    readonly from: IsoDate;
    readonly to: IsoDate;
    readonly figures: Readonly<Record<ComparisonFigure, DecimalText | undefined>>;
  };
  readonly holdings?: Holdings;
  readonly publication: { readonly id: number; readonly publishedAt: string; readonly revision: number };
  readonly fictional: boolean;
}
