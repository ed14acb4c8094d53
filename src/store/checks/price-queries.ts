import { type Point, REACH_DAYS } from '../../core/checks/series-scan';
import type { IsoDate } from '../../core/values/date';
import type { Sql } from '../connection/database';

/** Up to this many securities are picked out by the index. For more, it is quicker to read whole days. */
const MAX_SECURITIES_FILTERED = 100;

export interface ClosesOfDay {
  readonly date: IsoDate;
  readonly securities: readonly string[];
  readonly closes: readonly number[];
}

/** SQL for a date's day number. */
export function dayOf(date: string): string {
  return `(${date} - DATE '1970-01-01')`;
}

/** The standing closes of these securities, and perhaps of others, in date order. */
export function closesBetween(
  sql: Sql,
  from: IsoDate,
  to: IsoDate,
  securities?: readonly string[],
): Promise<ClosesOfDay[]> {
  const few = securities !== undefined && securities.length <= MAX_SECURITIES_FILTERED;
  return sql.query(
    `SELECT date, json_agg(security) AS securities, json_agg(close) AS closes FROM prices
     WHERE to_revision IS NULL AND date BETWEEN $1 AND $2 ${few ? 'AND security = ANY ($3)' : ''}
     GROUP BY date ORDER BY date`,
    few ? [from, to, securities] : [from, to],
  );
}

/** For each event, in order: the last close before its date, and the first on or after it. */
export function closesAround(
  sql: Sql,
  events: readonly { security: string; date: IsoDate }[],
): Promise<{ before: Point | null; after: Point | null }[]> {
  if (events.length === 0) return Promise.resolve([]);
  const nearest = (from: string, to: string, order: string): string =>
    `(SELECT json_build_object('day', ${dayOf('p.date')}, 'value', close) FROM prices p
      WHERE p.security = e.security AND p.date BETWEEN ${from} AND ${to} AND to_revision IS NULL
      ORDER BY p.date ${order} LIMIT 1)`;
  return sql.query(
    `SELECT ${nearest(`e.date - ${REACH_DAYS}`, 'e.date - 1', 'DESC')} AS before,
            ${nearest('e.date', `e.date + ${REACH_DAYS}`, 'ASC')} AS after
     FROM unnest($1::text[], $2::date[]) WITH ORDINALITY AS e (security, date, position) ORDER BY position`,
    [events.map(({ security }) => security), events.map(({ date }) => date)],
  );
}

/** Each security's last close before a date, however long before. */
export async function lastClosesBefore(
  sql: Sql,
  securities: readonly string[],
  date: IsoDate,
): Promise<Map<string, Point>> {
  if (securities.length === 0) return new Map();
  const rows = await sql.query<{ security: string; point: Point }>(
    `SELECT s.security, point FROM unnest($1::text[]) AS s (security), LATERAL (
       SELECT json_build_object('day', ${dayOf('date')}, 'value', close) AS point FROM prices p
       WHERE p.security = s.security AND date < $2 AND to_revision IS NULL ORDER BY date DESC LIMIT 1) last`,
    [securities, date],
  );
  return new Map(rows.map(({ security, point }) => [security, point]));
}

export function priceCountsSince(sql: Sql, from: IsoDate): Promise<{ date: IsoDate; prices: number }[]> {
  return sql.query(
    'SELECT date, count(*)::int AS prices FROM prices WHERE to_revision IS NULL AND date >= $1 GROUP BY date ORDER BY date',
    [from],
  );
}
