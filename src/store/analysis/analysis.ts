import type { Position } from '../../core/engine/results';
import type { IsoDate } from '../../core/values/date';
import type { DecimalText } from '../../core/values/decimal';
import type { Sql } from '../connection/database';
import type { DatedList } from '../snapshot/dated-rows';
import { atPublication, atRevision } from '../snapshot/visibility';

/** One index's days, both ends included. */
export interface IndexSpan {
  readonly publication: number;
  readonly code: string;
  readonly from: IsoDate;
  readonly to: IsoDate;
}

export type LevelColumn = `${'' | 'local_'}${'price' | 'total_return' | 'net_total_return'}`;

const WITHIN = `index_code = $2 AND date BETWEEN $3 AND $4 AND ${atPublication('$1')}`;

const parameters = ({ publication, code, from, to }: IndexSpan): unknown[] => [publication, code, from, to];

export interface SeriesRow {
  readonly date: IsoDate;
  readonly level: DecimalText;
  /** The price level and divisor in the index's own currency. */
  readonly price: DecimalText;
  readonly divisor: DecimalText;
}

/** Unrounded, oldest first. */
export function seriesOf(column: LevelColumn): DatedList<SeriesRow> {
  return {
    table: 'closes',
    order: 'date',
    columns: { date: 'date', level: column, price: 'price', divisor: 'divisor' },
  };
}

export interface IncomeRow {
  readonly date: IsoDate;
  readonly security: string;
  readonly xd: DecimalText;
  readonly netXd: DecimalText;
}

export function readIncome(sql: Sql, span: IndexSpan): Promise<IncomeRow[]> {
  return sql.query(
    `SELECT date, security, xd, net_xd AS "netXd" FROM index_dividends WHERE ${WITHIN} ORDER BY date, sequence`,
    parameters(span),
  );
}

export interface StatedLeaver extends Position {
  readonly date: IsoDate;
  readonly security: string;
  readonly held: DecimalText;
  readonly stated: DecimalText;
}

/** The lines that left at a price other than their previous close. */
export function readStatedLeavers(sql: Sql, span: IndexSpan): Promise<StatedLeaver[]> {
  return sql.query(
    `SELECT date, security, currency, shares_before AS shares, investability_before AS investability,
            factor_before AS factor, price_before AS held, price_after AS stated
     FROM changes WHERE ${WITHIN} AND code = 'CD' AND price_before <> price_after`,
    parameters(span),
  );
}

/** Each company's environmental sector as it stood on each date. */
export async function readSectors(
  sql: Sql,
  revision: number,
): Promise<{ company: string; dates: IsoDate[]; sectors: string[] }[]> {
  return sql.query(
    `SELECT company, json_agg(date ORDER BY date) AS dates, json_agg(sector ORDER BY date) AS sectors
     FROM environmental WHERE ${atRevision('$1')} GROUP BY company`,
    [revision],
  );
}
