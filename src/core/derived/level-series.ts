import type { Levels } from '../engine/results';
import type { IsoDate } from '../values/date';

/** The whole history of an index that has no constituents. */
export interface LevelSeries {
  readonly closes: readonly { readonly date: IsoDate; readonly levels: Levels; readonly local: Levels }[];
  readonly warnings: readonly string[];
}
