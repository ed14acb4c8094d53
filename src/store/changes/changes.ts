import type { AmendmentCode, ChangeCause, Reason } from '../../core/engine/results';
import type { Currency } from '../../core/values/currency';
import type { IsoDate } from '../../core/values/date';
import type { DecimalText } from '../../core/values/decimal';
import type { Sql } from '../connection/database';
import type { DatedList } from '../snapshot/dated-rows';
import { atPublication } from '../snapshot/visibility';

export interface ChangeRow extends Reason {
  readonly effectiveDate: IsoDate;
  readonly security: string;
  readonly code: AmendmentCode;
  readonly cause: ChangeCause;
  readonly currency: Currency;
  readonly priceBefore: DecimalText | null;
  readonly priceAfter: DecimalText;
  readonly sharesBefore: DecimalText | null;
  readonly sharesAfter: DecimalText | null;
  readonly investabilityWeightBefore: DecimalText | null;
  readonly investabilityWeightAfter: DecimalText | null;
  readonly cappingFactorBefore: DecimalText | null;
  readonly cappingFactorAfter: DecimalText | null;
  readonly valueChange: DecimalText;
  readonly former: string | null;
}

export const CHANGES: DatedList<ChangeRow> = {
  table: 'changes',
  order: 'date, sequence',
  filters: ['security', 'code', 'cause'],
  columns: {
    effectiveDate: 'date',
    security: 'security',
    code: 'code',
    cause: 'cause',
    rule: 'rule',
    text: 'text',
    currency: 'currency',
    priceBefore: 'price_before',
    priceAfter: 'price_after',
    sharesBefore: 'shares_before',
    sharesAfter: 'shares_after',
    investabilityWeightBefore: 'investability_before',
    investabilityWeightAfter: 'investability_after',
    cappingFactorBefore: 'factor_before',
    cappingFactorAfter: 'factor_after',
    valueChange: 'value_change',
    former: 'former',
  },
};

export const CHANGES_OF_VALUE: DatedList<ChangeRow> = { ...CHANGES, where: 'value_change <> 0' };

export interface OpeningRow {
  readonly effectiveDate: IsoDate;
  readonly previousDate: IsoDate;
  readonly valueBefore: DecimalText;
  readonly valueAfter: DecimalText;
  readonly divisorBefore: DecimalText;
  readonly divisorAfter: DecimalText;
}

export const DIVISOR_CHANGES: DatedList<OpeningRow> = {
  table: 'openings',
  order: 'date',
  where: 'divisor_before <> divisor_after',
  columns: {
    effectiveDate: 'date',
    previousDate: 'previous_date',
    valueBefore: 'value_before',
    valueAfter: 'value_after',
    divisorBefore: 'divisor_before',
    divisorAfter: 'divisor_after',
  },
};

export interface MembershipChangeRow extends Reason {
  readonly security: string;
  readonly code: string;
  readonly date: IsoDate;
  readonly joins: boolean;
}

/** Oldest first, and with the provisional ones. */
export function readMembershipChanges(
  sql: Sql,
  publication: number,
  securities: readonly string[],
  codes: readonly string[],
): Promise<MembershipChangeRow[]> {
  return sql.query(
    `SELECT security, index_code AS code, date, code = 'CA' AS joins, rule, text
     FROM changes
     WHERE changes.code IN ('CA', 'CD') AND security = ANY($2) AND index_code = ANY($3) AND ${atPublication('$1')}
     ORDER BY date, index_code, sequence`,
    [publication, securities, codes],
  );
}
