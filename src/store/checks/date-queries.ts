import type { IsoDate } from '../../core/values/date';
import type { Sql } from '../connection/database';
import { factTable } from '../import/fact-table';

export interface DatedRow {
  readonly subject: string;
  readonly date: IsoDate;
}

/** In order: the last day up to `today` on which any of these kinds has a row, and every later one. */
export async function daysFrom(sql: Sql, kinds: readonly ('prices' | 'fx')[], today: IsoDate): Promise<IsoDate[]> {
  const last = kinds.map(
    (kind) => `(SELECT date FROM ${kind} WHERE to_revision IS NULL AND date <= $1 ORDER BY date DESC LIMIT 1)`,
  );
  const later = kinds.map((kind) => `SELECT date FROM ${kind} WHERE to_revision IS NULL AND date > $1`);
  const rows = await sql.query<{ date: IsoDate | null }>(
    `SELECT greatest(${last.join()}) AS date UNION ${later.join(' UNION ')} ORDER BY date`,
    [today],
  );
  return rows.flatMap(({ date }) => date ?? []);
}

/** The first row of each day after a date, among those that a revision wrote. */
export function writtenAfter(sql: Sql, kind: 'prices' | 'fx', revision: number, after: IsoDate): Promise<DatedRow[]> {
  return sql.query(
    `SELECT min(${factTable(kind).subject}) AS subject, date FROM ${kind}
     WHERE from_revision = $1 AND date > $2 GROUP BY date ORDER BY date`,
    [revision, after],
  );
}

/** `name` is an action's type, or "dividend". */
export function eventsAfter(sql: Sql, after: IsoDate): Promise<(DatedRow & { name: string })[]> {
  const select = (table: string, name: string): string =>
    `SELECT security AS subject, ex_date AS date, ${name} AS name FROM ${table} WHERE to_revision IS NULL AND ex_date > $1`;
  return sql.query(`${select('dividends', "'dividend'")} UNION ${select('actions', 'type')}`, [after]);
}

export function allHolidays(sql: Sql): Promise<{ calendar: string; date: IsoDate; open: boolean | null }[]> {
  return sql.query(`SELECT calendar, date, open = 'true' AS open FROM holidays WHERE to_revision IS NULL`);
}

/** Those of some days, which are in order, on which any security has a price. */
export async function daysWithPrices(sql: Sql, days: readonly IsoDate[]): Promise<IsoDate[]> {
  if (days.length === 0) return [];
  // The order has each day looked up by the index, where the planner would hope to meet it early in the table.
  const rows = await sql.query<{ date: IsoDate }>(
    `SELECT day AS date FROM unnest($1::date[]) day, LATERAL (
       SELECT FROM prices WHERE date = day AND date BETWEEN $2 AND $3 AND to_revision IS NULL
       ORDER BY security LIMIT 1) priced`,
    [days, days[0], days.at(-1)],
  );
  return rows.map(({ date }) => date);
}

/**
 * These securities' closes on some days, less any that comes within `runDays` of the one before.
 * @param days In order. Where one is paired with an earlier day, only a close that differs from that day's counts.
 */
export function closesOnDays(
  sql: Sql,
  securities: readonly string[],
  days: readonly (readonly [IsoDate, IsoDate | null])[],
  runDays: number,
): Promise<DatedRow[]> {
  if (days.length === 0) return Promise.resolve([]);
  // OFFSET 0 has each day looked up by the index, since most have no rows.
  return sql.query(
    `SELECT subject, date FROM (
       SELECT p.security AS subject, d.date, lag(d.date) OVER (PARTITION BY p.security ORDER BY d.date) AS last
       FROM unnest($2::date[], $3::date[]) AS d (date, repeats), LATERAL (
         SELECT security, close FROM prices WHERE date = d.date AND date BETWEEN $4 AND $5 AND security = ANY ($1)
           AND to_revision IS NULL OFFSET 0) p
       WHERE CASE WHEN d.repeats IS NULL THEN true ELSE p.close <> (
         SELECT close FROM prices WHERE date = d.repeats AND date BETWEEN $4::date - 14 AND $5 AND security = p.security
           AND to_revision IS NULL) END) found
     WHERE last IS NULL OR date - last > $6`,
    [securities, days.map(([date]) => date), days.map(([, repeats]) => repeats), days[0]![0], days.at(-1)![0], runDays],
  );
}
