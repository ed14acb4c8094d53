import type { IsoDate } from '../core/values/date';
import type { DecimalText } from '../core/values/decimal';
import type { Stamp } from './cells/timestamps';
import type { Quote } from './rates/per-dollar';

/** What a file shows that only the importer can judge, since that takes the securities or rows from elsewhere. */
export type Claim = AdjustedClaim | SplitsUndoneClaim | StampedClaim | CrossClaim;

interface AboutRow {
  readonly security: string;
  readonly date: IsoDate;
  readonly line: number;
}

/** The closes from this row on may not be as traded, and the file cannot give those that were. */
export interface AdjustedClaim extends AboutRow {
  readonly type: 'adjusted';
  readonly message: string;
}

/** The closes up to this row, the last, are as traded unless the security has split since. */
export interface SplitsUndoneClaim extends AboutRow {
  readonly type: 'splits-undone';
  /** The date of the first close, and for each split after it, the ratio of that one and all later ones together. */
  readonly start?: { readonly date: IsoDate; readonly ratios: readonly DecimalText[] };
}

/** The row's date was taken from a timestamp. */
export interface StampedClaim extends AboutRow, Stamp {
  readonly type: 'stamped';
  readonly column: string;
  readonly text: string;
}

/** A rate between two currencies, neither of which the file gives against the dollar on that day. */
export interface CrossClaim extends Quote {
  readonly type: 'cross';
}
