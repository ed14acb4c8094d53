import { decimal, type DecimalText, LEVEL_PLACES } from '../../core/values/decimal';
import { type DividendRow, DIVIDENDS } from '../../store/dividends/dividends';
import type { DescribedSecurity } from '../securities/directory';
import { DatedPages } from '../snapshot/dated-pages';
import type { DateRange, Page, Paging } from '../snapshot/paging';
import type { PublishedIndex } from '../snapshot/snapshot';

export interface ServedDividend extends Omit<DividendRow, 'security'> {
  readonly security: DescribedSecurity;
  readonly xdAdjustment: DecimalText;
  readonly netXdAdjustment: DecimalText;
}

const dividends = new DatedPages(DIVIDENDS);

export function dividendsOf(index: PublishedIndex, query: DateRange & Paging): Promise<Page<ServedDividend>> {
  return dividends.page(index, query, (row, _, directory) => ({
    ...row,
    security: directory.describe(row.security, row.exDate),
    xdAdjustment: decimal(row.xd).toFixed(LEVEL_PLACES),
    netXdAdjustment: decimal(row.netXd).toFixed(LEVEL_PLACES),
  }));
}
