import type { IntradayLevel } from '../../core/live/live-state';
import type { Instant } from '../../core/live/london-time';
import type { Sql } from '../connection/database';
import { fromInstant, toInstant } from './instants';

/** Both ends are included. */
export interface IntradayRange {
  readonly code: string;
  readonly from: Instant;
  readonly to: Instant;
}

const IN_RANGE = `index_code = $1 AND time BETWEEN ${fromInstant('$2')} AND ${fromInstant('$3')}`;

export async function writeIntradayLevels(
  sql: Sql,
  rows: readonly (IntradayLevel & { readonly code: string })[],
): Promise<void> {
  if (rows.length === 0) return;
  await sql.query(
    `INSERT INTO intraday_levels (index_code, time, price, status)
     SELECT code, ${fromInstant('time')}, price, status
     FROM json_to_recordset($1) AS level (code text, time float8, price numeric, status text)
     ON CONFLICT DO NOTHING`,
    [JSON.stringify(rows)],
  );
}

export function readIntradayLevels(
  sql: Sql,
  { code, from, to }: IntradayRange,
  most: number,
): Promise<IntradayLevel[]> {
  return sql.query(
    `SELECT ${toInstant('time')} AS time, price, status FROM intraday_levels level
     WHERE ${IN_RANGE} ORDER BY level.time LIMIT $4`,
    [code, from, to, most],
  );
}

export async function countIntradayLevels(sql: Sql, { code, from, to }: IntradayRange): Promise<number> {
  const [row] = await sql.query<{ count: number }>(`SELECT count(*)::integer FROM intraday_levels WHERE ${IN_RANGE}`, [
    code,
    from,
    to,
  ]);
  return row?.count ?? 0;
}

/** Dropping a chunk needs a lock that a backup can hold for long, so it is left for next time rather than waited for. */
export async function deleteIntradayLevels(sql: Sql, before: Instant): Promise<void> {
  const limit = `'${new Date(before).toISOString()}'::timestamptz`;
  await sql.query(`
    DO $$ BEGIN
      IF to_regclass('timescaledb_information.hypertables') IS NOT NULL THEN
        SET LOCAL lock_timeout = '100ms';
        PERFORM drop_chunks('intraday_levels', older_than => ${limit}) FROM timescaledb_information.hypertables
        WHERE hypertable_schema = current_schema() AND hypertable_name = 'intraday_levels';
      END IF;
    EXCEPTION WHEN lock_not_available OR deadlock_detected THEN NULL;
    END $$`);
  await sql.query(`DELETE FROM intraday_levels WHERE time < ${limit}`);
}
