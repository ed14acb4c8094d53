import type { IsoDate } from '../../core/values/date';
import type { Sql } from '../connection/database';
import type { DateSpan } from './direct-prices';
import { factTable, supplies } from './fact-table';
import type { KindChange } from './revisions';

/**
 * Writes the staged prices where no two have one key, and every id is a security. That spares them the grouping and the
 * checks that other rows need, and leaves one pass to compare them with the store.
 */
export async function mergeDistinctPrices(
  sql: Sql,
  revision: number,
  { rows, first, last }: DateSpan & { readonly rows: number },
): Promise<KindChange> {
  const table = factTable('prices');
  const sameKey = `stored.date = s.date AND stored.security = s.security AND stored.to_revision IS NULL
                   AND stored.date BETWEEN '${first}' AND '${last}'`;
  const volume = `CASE WHEN ${supplies(table, 'volume', 's')} THEN s.volume ELSE stored.volume END`;
  // The planner takes most keys for repeats, and would look each up through a cache that never hits.
  await sql.query(setMemoize("'off'"));
  await sql.query(
    `CREATE TEMPORARY TABLE changed_prices ON COMMIT DROP AS
     SELECT s.date, s.security, s.close, ${volume} AS volume, stored.close IS NOT NULL AS corrects
     FROM ${table.staged} s LEFT JOIN prices stored ON ${sameKey}
     WHERE stored.close IS DISTINCT FROM s.close OR stored.volume IS DISTINCT FROM ${volume};
     ANALYZE changed_prices`,
  );
  const touched = await sql.query<{ security: string; date: IsoDate; changed: number; corrected: number }>(
    `SELECT security, min(date) AS date, count(*)::int AS changed, count(*) FILTER (WHERE corrects)::int AS corrected
     FROM changed_prices GROUP BY security`,
  );
  const total = (name: 'changed' | 'corrected'): number => touched.reduce((sum, row) => sum + row[name], 0);
  const [changed, corrected] = [total('changed'), total('corrected')];
  if (corrected > 0)
    await sql.query(
      `UPDATE prices stored SET to_revision = ${revision} FROM changed_prices s WHERE corrects AND ${sameKey}`,
    );
  await sql.query(
    `INSERT INTO prices (date, security, close, volume, from_revision)
     SELECT date, security, close, volume, ${revision} FROM changed_prices ORDER BY date, security`,
  );
  await sql.query(setMemoize('reset_val'));
  const subjects = new Map(touched.map(({ security, date }) => [security, date]));
  return { kind: 'prices', added: changed - corrected, corrected, withdrawn: 0, unchanged: rows - changed, subjects };
}

/** SQL that does nothing on a server too old to have the setting. */
function setMemoize(value: string): string {
  return `SELECT set_config(name, ${value}, true) FROM pg_settings WHERE name = 'enable_memoize'`;
}
