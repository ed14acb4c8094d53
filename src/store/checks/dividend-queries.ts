import type { RecordedDividend } from '../../core/checks/security-record';
import type { Dividend } from '../../core/facts/facts';
import type { IsoDate } from '../../core/values/date';
import type { Sql } from '../connection/database';

/** A security's dividends from a date on are beyond doubt if they are in its own currency and within these amounts. */
export interface UsualDividends {
  readonly security: string;
  readonly since: IsoDate;
  readonly least: number;
  readonly most: number;
}

/** SQL for whether dividend `d` may be in another currency than its security. */
const FOREIGN = `d.currency IS NOT NULL AND EXISTS (
  SELECT FROM securities s WHERE s.security = d.security AND s.currency <> d.currency AND s.to_revision IS NULL)`;

const RECORDED = 'd.security, d.ex_date AS date, d.amount::float8, d.currency, d.code, d.basis';

/** The dividends that need a closer look. `since` is the earliest of all. */
export async function unusualDividends(
  sql: Sql,
  usual: readonly UsualDividends[],
  since: IsoDate,
): Promise<(Dividend & { isPerOldShare: boolean })[]> {
  const rows = await sql.query<Dividend & { isPerOldShare: boolean }>(
    `SELECT d.ex_date AS date, d.security, d.amount, d.currency, d.basis IS NOT DISTINCT FROM 'old' AS "isPerOldShare"
     FROM dividends d JOIN json_to_recordset($1) AS u (security text, since date, least numeric, most numeric)
       ON u.security = d.security AND d.ex_date >= u.since
     WHERE d.to_revision IS NULL AND d.ex_date >= $2 AND (d.amount NOT BETWEEN u.least AND u.most OR (${FOREIGN})
       OR (d.ex_date, d.security) IN (SELECT ex_date, security FROM actions WHERE to_revision IS NULL AND ex_date >= $2))`,
    [JSON.stringify(usual), since],
  );
  return rows.map((row) => ({ ...row, currency: row.currency ?? undefined }));
}

/** Each security's first dividend from a date on that needs a rate to be judged. */
export async function foreignDividendsSince(sql: Sql, since: IsoDate): Promise<Map<string, IsoDate>> {
  const rows = await sql.query<{ security: string; date: IsoDate }>(
    `SELECT security, min(ex_date) AS date FROM dividends d
     WHERE to_revision IS NULL AND ex_date >= $1 AND ${FOREIGN} GROUP BY security`,
    [since],
  );
  return new Map(rows.map(({ security, date }) => [security, date]));
}

/** The dividends within so many days of one of their security's actions from a date on, in date order. */
export function dividendsNearActions(sql: Sql, since: IsoDate, days: number): Promise<RecordedDividend[]> {
  return sql.query(
    `SELECT ${RECORDED} FROM dividends d
     WHERE to_revision IS NULL AND ex_date >= $1::date - ${days} AND (ex_date, security) IN (
       SELECT ex_date + apart, security FROM actions, generate_series(-${days}, ${days}) apart
       WHERE to_revision IS NULL AND ex_date >= $1)
     ORDER BY ex_date, code`,
    [since],
  );
}

/** These securities' dividends from a date on that are within so many days of another, in date order. */
export function crowdedDividends(
  sql: Sql,
  securities: readonly string[],
  since: IsoDate,
  days: number,
): Promise<(RecordedDividend & { daysSinceLast: number | null })[]> {
  return sql.query(
    `SELECT ${RECORDED}, behind AS "daysSinceLast" FROM (
       SELECT *, ex_date - lag(ex_date) OVER paid AS behind, lead(ex_date) OVER paid - ex_date AS ahead FROM dividends
       WHERE to_revision IS NULL AND ex_date >= $2 AND security = ANY ($1)
       WINDOW paid AS (PARTITION BY security ORDER BY ex_date, code)) d
     WHERE least(behind, ahead) <= $3 ORDER BY ex_date, code`,
    [securities, since, days],
  );
}
