import type { Sql } from '../connection/database';
import { columnList, equalOn, type FactRow, type FactTable, type Origin, rowAsText, standingNear } from './fact-table';

/** Marks the stored rows that the staged keys name as withdrawn. Returns the first keys that name none. */
export async function planWithdrawal(
  sql: Sql,
  table: FactTable,
  limit: number,
): Promise<(Origin & { key: FactRow })[]> {
  const { name, staged, pending, key, columns } = table;
  const standing = await standingNear(sql, table, staged);
  await sql.query(
    `CREATE TEMPORARY TABLE ${pending} ON COMMIT DROP AS
     SELECT 'withdrawn' AS outcome, given.place[1] AS file, given.place[2] AS line, ${columnList(columns, 'stored')}
     FROM (SELECT min(ARRAY[file, line]) AS place, ${columnList(key)} FROM ${staged} GROUP BY ${columnList(key)}) given
     JOIN ${name} stored ON ${equalOn(key, 'stored', 'given')} AND ${standing}`,
  );
  return sql.query(
    `SELECT file, line, ${rowAsText(key, 's')} AS key FROM ${staged} s
     WHERE NOT EXISTS (SELECT FROM ${pending} p WHERE ${equalOn(key, 'p', 's')}) ORDER BY file, line LIMIT $1`,
    [limit],
  );
}

/** Of the rows that are to be withdrawn, how many each import had put in the place of others. Newest first. */
export async function overwritingRows(sql: Sql, table: FactTable): Promise<{ revision: number; rows: number }[]> {
  const { kind, name, pending, key } = table;
  const near = await standingNear(sql, table, pending);
  // A coded dividend takes the place of an uncoded one.
  const same = kind === 'dividends' ? key.filter((column) => column !== 'code') : key;
  return sql.query(
    `SELECT stored.from_revision AS revision, count(*)::int AS rows FROM ${name} stored
     WHERE ${near} AND (${columnList(key, 'stored')}) IN (SELECT ${columnList(key)} FROM ${pending})
       AND stored.from_revision IN (SELECT id FROM revisions WHERE action = 'import')
       AND EXISTS (SELECT FROM ${name} was WHERE ${equalOn(same, 'was', 'stored')} AND was.to_revision = stored.from_revision)
     GROUP BY 1 ORDER BY 1 DESC`,
  );
}
