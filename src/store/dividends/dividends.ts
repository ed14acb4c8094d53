import type { Currency } from '../../core/values/currency';
import type { IsoDate } from '../../core/values/date';
import type { DecimalText } from '../../core/values/decimal';
import type { DatedList } from '../snapshot/dated-rows';

export interface DividendRow {
  readonly exDate: IsoDate;
  readonly effectiveDate: IsoDate;
  readonly security: string;
  readonly code: string | null;
  readonly amount: DecimalText;
  readonly currency: Currency;
  readonly xd: DecimalText;
  readonly netXd: DecimalText;
}

export const DIVIDENDS: DatedList<DividendRow> = {
  table: 'index_dividends',
  dated: 'ex_date',
  order: 'date, ex_date, sequence',
  columns: {
    exDate: 'ex_date',
    effectiveDate: 'date',
    security: 'security',
    code: 'code',
    amount: 'amount',
    currency: 'currency',
    xd: 'xd',
    netXd: 'net_xd',
  },
};
