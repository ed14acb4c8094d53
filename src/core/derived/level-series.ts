import type { IsoDate } from '../values/date';
import { Decimal } from '../values/decimal';

export type Returns = Readonly<Record<'price' | 'totalReturn' | 'netTotalReturn', Decimal>>;

/** The whole history of an index that has no constituents. */
export interface LevelSeries {
  readonly closes: readonly { readonly date: IsoDate; readonly levels: Returns; readonly local: Returns }[];
  readonly warnings: readonly string[];
}
