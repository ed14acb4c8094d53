import type { CappingReport, Decision, Reason } from '../../core/engine/results';
import { addDays, type IsoDate } from '../../core/values/date';
import { decimal, type DecimalText, WEIGHT_PLACES } from '../../core/values/decimal';
import { RESERVE_LISTS, type ReviewRow, REVIEWS } from '../../store/reviews/reviews';
import { type DescribedSecurity, Directory } from '../securities/directory';
import { DatedPages } from '../snapshot/dated-pages';
import type { DateRange, Page, Paging } from '../snapshot/paging';
import type { PublishedIndex } from '../snapshot/snapshot';

export interface ServedDecision {
  readonly security: DescribedSecurity;
  readonly rank?: number;
  readonly reason: Reason;
}

export interface ServedCapping extends Omit<CappingReport, 'items'> {
  readonly items: readonly {
    readonly key: string;
    readonly securities: readonly DescribedSecurity[];
    readonly uncappedWeight: DecimalText;
    readonly weight: DecimalText;
    readonly cappingFactor: DecimalText;
  }[];
}

export interface ServedReview extends Omit<ReviewRow, 'additions' | 'deletions' | 'reserveList' | 'capping'> {
  readonly additions: readonly ServedDecision[];
  readonly deletions: readonly ServedDecision[];
  readonly reserveList: readonly ServedDecision[];
  readonly capping: ServedCapping | null;
}

const reviews = new DatedPages(REVIEWS);
const reserveLists = new DatedPages(RESERVE_LISTS);

export function reviewsOf(asked: PublishedIndex, query: DateRange & Paging): Promise<Page<ServedReview>> {
  return reviews.page(asked, query, (row, index, directory) => ({
    ...row,
    turnover: row.turnover && serveWeight(row.turnover),
    additions: serveDecisions(row.additions, index, directory, row.effectiveDate),
    deletions: serveDecisions(row.deletions, index, directory, row.effectiveDate),
    reserveList: serveDecisions(row.reserveList, index, directory, row.effectiveDate),
    get capping() {
      return row.capping && serveCapping(row.capping, directory, row.effectiveDate);
    },
  }));
}

/** The list in use on a day, best first, or the last before a review that is withheld. Undefined before the launch. */
export async function reserveListOf(
  index: PublishedIndex,
  asOf?: IsoDate | null,
): Promise<ServedDecision[] | undefined> {
  const date = await index.dayAsOf(asOf);
  if (!date) return undefined;
  const withheld = await index.snapshot.visible.withheldSince(index.version, date);
  const [list] = await reserveLists.rows(index, { to: withheld ? addDays(withheld, -1) : date }, 0, 1);
  return serveDecisions(list?.entries ?? [], index, await Directory.of(index), date);
}

export function serveDecisions(
  decisions: readonly Decision[],
  index: PublishedIndex,
  directory: Directory,
  date: IsoDate,
): ServedDecision[] {
  return decisions.map(({ security, rank, reason }) => ({
    security: directory.describe(security, date),
    rank,
    reason: index.reason(reason),
  }));
}

export function serveCapping(report: CappingReport, directory: Directory, date: IsoDate): ServedCapping {
  return {
    ...report,
    items: report.items.map(({ key, securities, uncappedWeight, weight, factor }) => ({
      key,
      securities: securities.map((security) => directory.describe(security, date)),
      uncappedWeight: serveWeight(uncappedWeight),
      weight: serveWeight(weight),
      cappingFactor: factor,
    })),
  };
}

function serveWeight(weight: DecimalText): DecimalText {
  return decimal(weight).toFixed(WEIGHT_PLACES);
}
