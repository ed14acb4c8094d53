import type { Profile } from '../../core/facts/facts';
import { Calendar } from '../../core/values/calendar';
import type { Currency } from '../../core/values/currency';
import type { IsoDate } from '../../core/values/date';
import type { DecimalText } from '../../core/values/decimal';
import type { Sql } from '../connection/database';
import { atRevision } from '../snapshot/visibility';

export interface RateSeries {
  readonly currency: Currency;
  /** Oldest first. */
  readonly dates: readonly IsoDate[];
  readonly perUsd: readonly DecimalText[];
}

/** By security, then date. */
export async function readProfiles(sql: Sql, revision: number): Promise<Profile[]> {
  const rows = await sql.query<{ profile: Profile }>(
    `SELECT json_strip_nulls(json_build_object(
       'security', security, 'date', nullif(date, '-infinity'), 'currency', currency, 'name', coalesce(name, security),
       'company', coalesce(company, security), 'shareClass', coalesce(share_class, 'ordinary'), 'country', country,
       'exchange', exchange, 'isin', isin, 'sedol', sedol, 'cusip', cusip, 'ticker', ticker, 'icb', icb,
       'listed', listed)) AS profile
     FROM securities WHERE ${atRevision('$1')} ORDER BY security, date`,
    [revision],
  );
  return rows.map(({ profile }) => profile);
}

export function readRateSeries(sql: Sql, revision: number): Promise<RateSeries[]> {
  return sql.query(
    `SELECT currency, json_agg(date ORDER BY date) AS dates, json_agg(per_usd::text ORDER BY date) AS "perUsd"
     FROM fx WHERE ${atRevision('$1')} GROUP BY currency`,
    [revision],
  );
}

/** With no name, Monday to Friday. */
export async function readCalendar(sql: Sql, revision: number, name: string | undefined): Promise<Calendar> {
  if (name === undefined) return new Calendar();
  const rows = await sql.query<{ date: IsoDate; open: string | null }>(
    `SELECT date, open FROM holidays WHERE calendar = $2 AND ${atRevision('$1')}`,
    [revision, name],
  );
  const dates = (open: boolean): IsoDate[] =>
    rows.filter((row) => (row.open === 'true') === open).map(({ date }) => date);
  return new Calendar(name, dates(false), dates(true));
}

interface SecurityNames {
  readonly security: string;
  readonly names: readonly string[];
}

/** Everything that each security has been called up to a revision, in rows that stand or not. */
export function readSecurityNames(sql: Sql, revision: number): Promise<SecurityNames[]> {
  return sql.query(
    `SELECT security, array_agg(DISTINCT called) AS names
     FROM securities, unnest(ARRAY[security, name, company, isin, sedol, cusip, ticker]) AS called
     WHERE from_revision <= $1 AND called <> '' GROUP BY security`,
    [revision],
  );
}
