import { type Point, REACH_DAYS } from '../../core/checks/series-scan';
import type { Currency } from '../../core/values/currency';
import type { IsoDate } from '../../core/values/date';
import type { DecimalText } from '../../core/values/decimal';
import type { Sql } from '../connection/database';
import { atRevision } from '../snapshot/visibility';
import { dayOf } from './price-queries';

/** A currency's standing rates, in date order. */
export async function ratesSince(sql: Sql, currency: Currency, from: IsoDate): Promise<Point[]> {
  const [series] = await sql.query<{ points: Point[] | null }>(
    `SELECT json_agg(json_build_object('day', ${dayOf('date')}, 'value', per_usd) ORDER BY date) AS points
     FROM fx WHERE currency = $1 AND date >= $2 AND to_revision IS NULL`,
    [currency, from],
  );
  return series?.points ?? [];
}

/** For each request, in order: the last recent rate on or before its date. */
export async function recentRates(
  sql: Sql,
  requests: readonly { currency: Currency; date: IsoDate }[],
): Promise<(DecimalText | null)[]> {
  if (requests.length === 0) return [];
  const rows = await sql.query<{ rate: DecimalText | null }>(
    `SELECT (SELECT per_usd FROM fx WHERE fx.currency = r.currency AND fx.date BETWEEN r.date - ${REACH_DAYS} AND r.date
             AND to_revision IS NULL ORDER BY fx.date DESC LIMIT 1) AS rate
     FROM unnest($1::text[], $2::date[]) WITH ORDINALITY AS r (currency, date, position) ORDER BY position`,
    [requests.map(({ currency }) => currency), requests.map(({ date }) => date)],
  );
  return rows.map(({ rate }) => rate);
}

export async function securityCurrencies(sql: Sql, revision: number): Promise<Currency[]> {
  const rows = await sql.query<{ currency: Currency }>(
    `SELECT DISTINCT currency FROM securities WHERE ${atRevision(revision)}`,
  );
  return rows.map(({ currency }) => currency);
}
