import type { Sql } from '../database';
import { columnList, equalOn, type FactRow, type FactTable, type Origin, rowAsText, standingNear } from './fact-table';

/** Marks the stored rows that the staged keys name as withdrawn. Returns the first keys that name none. */
export async function planWithdrawal(
  sql: Sql,
  table: FactTable,
  limit: number,
): Promise<(Origin & { key: FactRow })[]> {
  const { kind, staged, pending, key, columns } = table;
  const standing = await standingNear(sql, table, staged);
  await sql.query(
    `CREATE TEMPORARY TABLE ${pending} ON COMMIT DROP AS
     SELECT 'withdrawn' AS outcome, given.place[1] AS file, given.place[2] AS line, ${columnList(columns, 'stored')}
     FROM (SELECT min(ARRAY[file, line]) AS place, ${columnList(key)} FROM ${staged} GROUP BY ${columnList(key)}) given
     JOIN ${kind} stored ON ${equalOn(key, 'stored', 'given')} AND ${standing}`,
  );
  return sql.query(
    `SELECT file, line, ${rowAsText(key, 's')} AS key FROM ${staged} s
     WHERE NOT EXISTS (SELECT FROM ${pending} p WHERE ${equalOn(key, 'p', 's')}) ORDER BY file, line LIMIT $1`,
    [limit],
  );
}
