import { type Point, REACH_DAYS } from '../../core/checks/series-scan';
import { earlier, type IsoDate, later, yearOf } from '../../core/values/date';
import { groupBy } from '../../core/values/order';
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

interface Occasion {
  readonly security: string;
  readonly date: IsoDate;
}

interface ClosesAround {
  readonly before: Point | null;
  readonly after: Point | null;
}

/** For each event, in order: the last close before its date, and the first on or after it. */
export async function closesAround(sql: Sql, events: readonly Occasion[]): Promise<ClosesAround[]> {
  const found = new Map<Occasion, ClosesAround>();
  // A year at a time, or each look-up would have to rule out every other chunk of the table.
  for (const some of groupBy(events, ({ date }) => yearOf(date)).values()) {
    const dates = some.map(({ date }) => date);
    const rows = await sql.query<ClosesAround>(
      `SELECT ${nearestClose(-REACH_DAYS, -1, 'DESC')} AS before, ${nearestClose(0, REACH_DAYS, 'ASC')} AS after
       FROM unnest($1::text[], $2::date[]) WITH ORDINALITY AS e (security, date, position) ORDER BY position`,
      [some.map(({ security }) => security), dates, dates.reduce(earlier), dates.reduce(later)],
    );
    some.forEach((event, at) => found.set(event, rows[at]!));
  }
  return events.map((event) => found.get(event)!);
}

/**
 * The days are listed, since the key begins with the date: a range of them would be read for every security. The
 * ranges only rule out chunks.
 */
function nearestClose(from: number, to: number, order: string): string {
  return `(SELECT json_build_object('day', ${dayOf('p.date')}, 'value', close) FROM prices p
           WHERE p.security = e.security AND to_revision IS NULL
             AND p.date = ANY (ARRAY(SELECT e.date + generate_series(${from}, ${to})))
             AND p.date BETWEEN e.date + ${from} AND e.date + ${to} AND p.date BETWEEN $3::date + ${from} AND $4::date + ${to}
           ORDER BY p.date ${order} LIMIT 1)`;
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
