import type { CappingReport, Decision, ReviewKind } from '../../core/engine/results';
import type { IsoDate } from '../../core/values/date';
import type { DecimalText } from '../../core/values/decimal';
import type { DatedList } from '../snapshot/dated-rows';

export interface ReviewRow {
  readonly kind: ReviewKind;
  readonly cutOffDate: IsoDate;
  readonly implementationDate: IsoDate;
  readonly effectiveDate: IsoDate;
  readonly turnover: DecimalText | null;
  readonly cappingSatisfied: boolean | null;
  readonly additions: readonly Decision[];
  readonly deletions: readonly Decision[];
  readonly reserveList: readonly Decision[];
  readonly capping: CappingReport | null;
}

export const REVIEWS: DatedList<ReviewRow> = {
  table: 'reviews',
  order: 'date',
  columns: {
    kind: 'kind',
    cutOffDate: 'cut_off',
    implementationDate: 'implemented',
    effectiveDate: 'date',
    turnover: 'turnover',
    cappingSatisfied: 'capping_satisfied',
    additions: 'additions',
    deletions: 'deletions',
    reserveList: 'reserve_list',
    capping: 'capping',
  },
};

/** Newest first, so the first row is the list in use. */
export const RESERVE_LISTS: DatedList<{ readonly entries: readonly Decision[] }> = {
  table: 'reserve_lists',
  order: 'date DESC',
  columns: { entries: 'entries' },
};
