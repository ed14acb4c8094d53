import type { Snapshot } from './snapshot';
import type { VisibleIndex } from './visible-index';

/** An index as a snapshot gives it, with the way back to that snapshot. */
export type PublishedIndex = VisibleIndex<Snapshot>;
