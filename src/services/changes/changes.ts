import type { Reason } from '../../core/engine/results';
import { serveValue } from '../../core/level/served-level';
import type { IsoDate } from '../../core/values/date';
import { decimal, type DecimalText } from '../../core/values/decimal';
import { type ChangeRow, CHANGES, CHANGES_OF_VALUE, DIVISOR_CHANGES } from '../../store/changes/changes';
import { type DescribedSecurity, Directory } from '../securities/directory';
import { DatedPages } from '../snapshot/dated-pages';
import { isStorable } from '../snapshot/is-storable';
import type { DateRange, Page, Paging } from '../snapshot/paging';
import type { PublishedIndex } from '../snapshot/snapshot';

export interface ServedChange extends Omit<ChangeRow, 'security' | keyof Reason> {
  readonly security: DescribedSecurity;
  readonly reason: Reason;
  readonly marketCapChange: DecimalText;
}

export interface ServedDivisorChange {
  readonly index: PublishedIndex;
  readonly effectiveDate: IsoDate;
  readonly previousDate: IsoDate;
  readonly divisorBefore?: DecimalText;
  readonly divisorAfter?: DecimalText;
  readonly marketCapBefore?: DecimalText;
  readonly marketCapAfter?: DecimalText;
}

const changes = new DatedPages(CHANGES);
const changesOfValue = new DatedPages(CHANGES_OF_VALUE);
const divisorChanges = new DatedPages(DIVISOR_CHANGES);

export interface ChangesQuery extends DateRange, Paging {
  readonly filter?: Partial<Record<'securities' | 'codes' | 'causes', readonly string[] | null>> | null;
}

export function changesOf(index: PublishedIndex, { filter, ...query }: ChangesQuery): Promise<Page<ServedChange>> {
  const only = filter && {
    security: filter.securities?.filter(isStorable),
    code: filter.codes?.filter(isStorable).map((code) => code.toUpperCase()),
    cause: filter.causes?.filter(isStorable).map((cause) => cause.toLowerCase()),
  };
  return changes.page(index, { ...query, only: only ?? undefined }, serveChange);
}

export function divisorChangesOf(asked: PublishedIndex, query: DateRange & Paging): Promise<Page<ServedDivisorChange>> {
  // An empty index has no divisor and no value, which the store keeps as zero.
  const serve = (text: DecimalText): DecimalText | undefined =>
    decimal(text).isZero() ? undefined : serveValue(decimal(text));
  return divisorChanges.page(asked, query, (row, index) => ({
    index,
    effectiveDate: row.effectiveDate,
    previousDate: row.previousDate,
    divisorBefore: serve(row.divisorBefore),
    divisorAfter: serve(row.divisorAfter),
    marketCapBefore: serve(row.valueBefore),
    marketCapAfter: serve(row.valueAfter),
  }));
}

/** The changes at that open that added value or took it away. */
export async function causesOf({ index, effectiveDate }: ServedDivisorChange): Promise<ServedChange[]> {
  const rows = await changesOfValue.rows(index, { from: effectiveDate, to: effectiveDate });
  const directory = await Directory.of(index);
  return rows.map((row) => serveChange(row, index, directory));
}

function serveChange(row: ChangeRow, index: PublishedIndex, directory: Directory): ServedChange {
  return {
    ...row,
    security: directory.describe(row.security, row.effectiveDate),
    reason: index.reason(row),
    marketCapChange: serveValue(decimal(row.valueChange)),
  };
}
