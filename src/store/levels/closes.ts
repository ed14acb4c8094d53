import type { IsoDate } from '../../core/values/date';
import type { DecimalText } from '../../core/values/decimal';
import type { Sql } from '../connection/database';
import { atPublication } from '../snapshot/visibility';

export interface IndexDay {
  readonly code: string;
  readonly date: IsoDate;
}

export interface IndexYear {
  readonly code: string;
  readonly year: number;
}

/** Unrounded, in the index's currency. */
export interface CloseRow extends IndexDay {
  readonly price: DecimalText;
  readonly totalReturn: DecimalText;
  readonly netTotalReturn: DecimalText;
  readonly xd: DecimalText;
  readonly marketValue: DecimalText;
  readonly divisor: DecimalText;
  readonly pricedShare: DecimalText | null;
}

/** An index's value at a close or an open, and the prices in it that are not that close's price rows. */
export interface ValuationRow extends IndexDay {
  readonly marketValue: DecimalText;
  readonly divisor: DecimalText;
  readonly prices: Readonly<Record<string, DecimalText>>;
}

const ON_DAYS = `index_code = ANY($2) AND date = ANY($3) AND ${atPublication('$1')}`;

/** For each code in turn, oldest first. */
export async function readCalculationDays(
  sql: Sql,
  publication: number,
  codes: readonly string[],
): Promise<IsoDate[][]> {
  const rows = await sql.query<{ days: IsoDate[] | null }>(
    `SELECT (SELECT json_agg(date ORDER BY date) FROM closes WHERE index_code = code AND ${atPublication('$1')}) AS days
     FROM unnest($2::text[]) WITH ORDINALITY AS wanted (code, place) ORDER BY place`,
    [publication, codes],
  );
  return rows.map(({ days }) => days ?? []);
}

export function readCloses(sql: Sql, publication: number, days: readonly IndexDay[]): Promise<CloseRow[]> {
  return sql.query(
    `SELECT index_code AS code, date, price, total_return AS "totalReturn", net_total_return AS "netTotalReturn", xd,
            market_value AS "marketValue", divisor, priced_share AS "pricedShare"
     FROM closes WHERE ${ON_DAYS}`,
    parameters(publication, days),
  );
}

export function readCloseValuations(
  sql: Sql,
  publication: number,
  years: readonly IndexYear[],
): Promise<ValuationRow[]> {
  return sql.query(
    `SELECT code, date, market_value AS "marketValue", divisor, carried AS prices
     FROM unnest($2::text[], $3::integer[]) AS wanted (code, year) JOIN closes ON index_code = code
     WHERE date BETWEEN make_date(year, 1, 1) AND make_date(year, 12, 31) AND ${atPublication('$1')}`,
    [publication, years.map(({ code }) => code), years.map(({ year }) => year)],
  );
}

export function readOpenValuations(sql: Sql, publication: number, days: readonly IndexDay[]): Promise<ValuationRow[]> {
  return sql.query(
    `SELECT index_code AS code, date, value_after AS "marketValue", divisor_after AS divisor, prices
     FROM openings WHERE ${ON_DAYS}`,
    parameters(publication, days),
  );
}

// Every index on every date: a few rows more than were asked for, from a statement that is quick to plan.
function parameters(publication: number, days: readonly IndexDay[]): unknown[] {
  return [publication, [...new Set(days.map(({ code }) => code))], [...new Set(days.map(({ date }) => date))]];
}
