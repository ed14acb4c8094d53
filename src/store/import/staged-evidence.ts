import type { IsoDate } from '../../core/values/date';
import type { Sql } from '../connection/database';
import { factTable, type Origin, standingNear } from './fact-table';

/** The rates of these days: the stored ones, and after them any staged ones, which will replace them. */
export function ratesOn(
  sql: Sql,
  dates: readonly IsoDate[],
  anyStaged: boolean,
): Promise<{ date: IsoDate; currency: string; perUsd: string }[]> {
  const from = (table: string, rank: number): string =>
    `SELECT ${rank} AS rank, date, currency, per_usd AS "perUsd" FROM ${table} WHERE date = ANY ($1)`;
  const staged = anyStaged ? `UNION ALL ${from('staged_fx', 1)}` : '';
  return sql.query(`${from('fx', 0)} AND to_revision IS NULL ${staged} ORDER BY rank`, [dates]);
}

export interface AdjustedClose extends Origin {
  readonly security: string;
  readonly date: IsoDate;
  readonly close: string;
  readonly stored: string;
  readonly exDate: IsoDate;
}

const RATIO_TOLERANCE = 0.005;

/** For each of these ends of a history, a staged close that is the stored one divided by the splits since that end. */
export async function adjustedForLaterSplit(
  sql: Sql,
  ends: readonly { security: string; date: IsoDate; file: number }[],
): Promise<AdjustedClose[]> {
  const table = factTable('prices');
  return sql.query(
    `WITH later AS (
       SELECT e.security, e.file, a.ex_date,
              exp(sum(ln((a."new" + CASE a.type WHEN 'scrip' THEN a."old" ELSE 0 END) / a."old"))
                  OVER (PARTITION BY e.security, e.file ORDER BY a.ex_date)) AS ratio
       FROM unnest($1::text[], $2::date[], $3::int[]) AS e (security, date, file)
       JOIN actions a ON a.security = e.security AND a.ex_date > e.date AND a.to_revision IS NULL
                     AND a.type IN ('split', 'consolidation', 'scrip'))
     SELECT DISTINCT ON (s.file, s.security)
            s.file, s.line, s.security, s.date, s.close, stored.close AS stored, later.ex_date AS "exDate"
     FROM later JOIN ${table.staged} s ON s.security = later.security AND s.file = later.file
     JOIN prices stored ON stored.security = s.security AND stored.date = s.date
                       AND ${await standingNear(sql, table, table.staged)}
     WHERE abs(later.ratio - 1) > 2 * $4::numeric AND abs(s.close * later.ratio / stored.close - 1) < $4::numeric
     ORDER BY s.file, s.security, s.date DESC`,
    [ends.map(({ security }) => security), ends.map(({ date }) => date), ends.map(({ file }) => file), RATIO_TOLERANCE],
  );
}

export interface StepLeft extends Origin {
  readonly security: string;
  readonly date: IsoDate;
  readonly close: string;
  readonly stored: string;
  /** The date of the security's first stored close. */
  readonly since: IsoDate;
}

/**
 * For each of these starts of a history, a staged close that is the stored one times the ratio, where the stored close
 * of the day before is on the stored scale too and stays there.
 */
export function stepsLeft(
  sql: Sql,
  starts: readonly { security: string; date: IsoDate; file: number; ratio: string }[],
): Promise<StepLeft[]> {
  const { staged } = factTable('prices');
  const standing = 'prices WHERE security = e.security AND to_revision IS NULL';
  return sql.query(
    `SELECT DISTINCT ON (s.file, s.security) s.file, s.line, s.security, s.date, s.close, stored.close AS stored,
            (SELECT min(date) FROM ${standing}) AS since
     FROM unnest($1::text[], $2::date[], $3::int[], $4::numeric[]) AS e (security, date, file, ratio)
     JOIN ${staged} s ON (s.security, s.date, s.file) = (e.security, e.date, e.file),
     LATERAL (SELECT close FROM ${standing} AND date = e.date LIMIT 1) stored,
     LATERAL (SELECT date, close FROM ${standing} AND date < e.date ORDER BY date DESC LIMIT 1) before
     WHERE abs(e.ratio - 1) > 2 * $5::numeric AND abs(stored.close * e.ratio / s.close - 1) < $5::numeric
       AND abs(ln(before.close / stored.close)) < abs(ln(before.close / s.close))
       AND NOT EXISTS (SELECT FROM ${staged} other WHERE (other.security, other.date) = (e.security, before.date))
     ORDER BY s.file, s.security`,
    [
      ...(['security', 'date', 'file', 'ratio'] as const).map((key) => starts.map((start) => start[key])),
      RATIO_TOLERANCE,
    ],
  );
}

/** A price file gives a day's dividends as one sum. That adds nothing where coded ones, staged or stored, come to it. */
export async function dropDividendsAlreadyCoded(sql: Sql, priceFiles: readonly number[]): Promise<void> {
  const { staged } = factTable('dividends');
  await sql.query(
    `WITH coded AS (
       SELECT DISTINCT ON (security, ex_date, code) * FROM (
         SELECT 0 AS rank, security, ex_date, code, amount FROM ${staged}
         UNION ALL SELECT 1, security, ex_date, code, amount FROM dividends
         WHERE to_revision IS NULL AND security IN (SELECT security FROM ${staged} WHERE file = ANY ($1))) AS given
       WHERE code <> '' ORDER BY security, ex_date, code, rank)
     DELETE FROM ${staged} s USING (SELECT security, ex_date, sum(amount) AS amount FROM coded GROUP BY 1, 2) AS total
     WHERE s.file = ANY ($1) AND coalesce(s.code, '') = ''
       AND (s.security, s.ex_date, s.amount) = (total.security, total.ex_date, total.amount)`,
    [priceFiles],
  );
}
