import type { Sql } from '../connection/database';
import { equalOn, factTable, standingNear, supplies } from './fact-table';

/**
 * Drops the staged prices that the store already holds, and returns how many. A history that is imported again is then
 * spared the sorting that a merge needs. The rows of `except` stay, since they may conflict with one another.
 */
export async function dropUnchangedPrices(sql: Sql, except: readonly string[]): Promise<number> {
  const table = factTable('prices');
  const { staged, key } = table;
  const count = async (): Promise<number> =>
    (await sql.query<{ rows: number }>(`SELECT count(*)::int AS rows FROM ${staged}`))[0]!.rows;
  const before = await count();
  await sql.query(
    `CREATE TEMPORARY TABLE differing_prices ON COMMIT DROP AS
     SELECT s.* FROM ${staged} s
     LEFT JOIN prices stored ON ${equalOn(key, 'stored', 's')} AND ${await standingNear(sql, table, staged)}
     WHERE stored.close IS DISTINCT FROM s.close OR s.security = ANY ($1)
        OR (${supplies(table, 'volume', 's')} AND stored.volume IS DISTINCT FROM s.volume)`,
    [except],
  );
  await sql.query(`DROP TABLE ${staged}; ALTER TABLE differing_prices RENAME TO ${staged}; ANALYZE ${staged}`);
  return before - (await count());
}
