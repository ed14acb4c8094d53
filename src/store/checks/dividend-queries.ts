import type { Dividend } from '../../core/facts/facts';
import type { IsoDate } from '../../core/values/date';
import type { Sql } from '../database';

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

/** The dividends that need a closer look. `since` is the earliest of all. */
export async function unusualDividends(
  sql: Sql,
  usual: readonly UsualDividends[],
  since: IsoDate,
): Promise<Dividend[]> {
  const rows = await sql.query<Dividend>(
    `SELECT d.ex_date AS date, d.security, d.amount, d.currency
     FROM dividends d JOIN json_to_recordset($1) AS u (security text, since date, least numeric, most numeric)
       ON u.security = d.security AND d.ex_date >= u.since
     WHERE d.to_revision IS NULL AND d.ex_date >= $2 AND (d.amount NOT BETWEEN u.least AND u.most OR (${FOREIGN}))`,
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
