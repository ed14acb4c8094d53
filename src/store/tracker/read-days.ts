import type { IsoDate } from '../../core/values/date';
import type { DecimalText } from '../../core/values/decimal';
import { type ChangeRow, CHANGES, DIVISOR_CHANGES, type OpeningRow } from '../changes/changes';
import type { Sql } from '../connection/database';
import { type DividendRow, DIVIDENDS } from '../dividends/dividends';
import { type DatedList, readDatedRows } from '../snapshot/dated-rows';

const EVERY_ROW = 2 ** 31 - 1;

export interface ClosingRow {
  readonly date: IsoDate;
  readonly constituents: number;
  readonly marketValue: DecimalText;
  readonly divisor: DecimalText;
}

export type CountedOpening = OpeningRow & { readonly constituentsBefore: number; readonly constituentsAfter: number };
export type HeldDividend = DividendRow & { readonly shares: DecimalText; readonly investability: DecimalText };

export interface DayRows {
  readonly closes: readonly ClosingRow[];
  readonly openings: readonly CountedOpening[];
  readonly changes: readonly ChangeRow[];
  readonly dividends: readonly HeldDividend[];
}

const CLOSES: DatedList<ClosingRow> = {
  table: 'closes',
  order: 'date',
  columns: { date: 'date', constituents: 'constituents', marketValue: 'market_value', divisor: 'divisor' },
};

const OPENINGS: DatedList<CountedOpening> = {
  table: 'openings',
  order: 'date',
  columns: {
    ...DIVISOR_CHANGES.columns,
    constituentsBefore: 'constituents_before',
    constituentsAfter: 'constituents_after',
  },
};

// By the day that took them, which a closed day's ex-date is not.
const HELD_DIVIDENDS: DatedList<HeldDividend> = {
  table: DIVIDENDS.table,
  order: 'date, sequence',
  columns: { ...DIVIDENDS.columns, shares: 'shares', investability: 'investability' },
};

/** All that tracker files are made from, with the provisional rows of the next open if `to` reaches it. */
export async function readDays(
  sql: Sql,
  publication: number,
  span: { readonly code: string; readonly from: IsoDate; readonly to: IsoDate },
): Promise<DayRows> {
  const read = async <Row>(list: DatedList<Row>): Promise<Row[]> =>
    (await readDatedRows(sql, publication, list, [{ ...span, lastDate: span.to, skip: 0, take: EVERY_ROW }])).flat();
  return {
    closes: await read(CLOSES),
    openings: await read(OPENINGS),
    changes: await read(CHANGES),
    dividends: await read(HELD_DIVIDENDS),
  };
}
