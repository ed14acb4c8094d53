import type { Sql } from '../connection/database';
import { atRevision } from '../snapshot/visibility';
import { columnList, equalOn, type FactRow, type FactTable, rowAsText } from './fact-table';

export interface ChangedSince {
  readonly key: FactRow;
  /** The last revision that changed it. */
  readonly revision: number;
}

/**
 * Plans to put back what `revision` replaced. Keys are compared by content, so a later change that was itself undone
 * is no obstacle, and a key that is already as it was is left alone. Nor is it an obstacle that the revision's
 * own row was withdrawn. Returns the first keys that hold something else.
 */
export async function planRevert(sql: Sql, table: FactTable, revision: number, limit: number): Promise<ChangedSince[]> {
  const { kind, name, pending, key, columns } = table;
  const keys = columnList(key);
  const touched = `touched_${kind}`;
  const content = `jsonb_build_array(${columnList(columns.filter((column) => !key.includes(column)))})`;
  const contentWhere = (condition: string): string =>
    `array_agg(${content} ORDER BY ${content}) FILTER (WHERE ${condition})`;
  await sql.query(
    `CREATE TEMPORARY TABLE ${touched} ON COMMIT DROP AS
     SELECT ${keys}, max(coalesce(to_revision, from_revision)) AS latest, max(from_revision) AS written,
            ${contentWhere(atRevision(revision - 1))} AS before, ${contentWhere(atRevision(revision))} AS after,
            ${contentWhere('to_revision IS NULL')} AS now
     FROM ${name} WHERE (${keys}) IN (SELECT ${keys} FROM ${name} WHERE ${revision} IN (from_revision, to_revision))
     GROUP BY ${keys}`,
  );
  await sql.query(`ANALYZE ${touched}`);
  await sql.query(
    `CREATE TEMPORARY TABLE ${pending} ON COMMIT DROP AS
     SELECT CASE WHEN t.before IS NULL THEN 'withdrawn' WHEN t.now IS NULL THEN 'added' ELSE 'corrected' END AS outcome,
            NULL::int AS file, NULL::int AS line, ${columnList(columns, 'stored')}
     FROM ${touched} t JOIN ${name} stored ON ${equalOn(key, 'stored', 't')}
     WHERE t.now IS DISTINCT FROM t.before
       AND CASE WHEN t.before IS NULL THEN stored.to_revision IS NULL ELSE ${atRevision(revision - 1, 'stored')} END`,
  );
  return sql.query(
    `SELECT ${rowAsText(key, 't')} AS key, latest AS revision FROM ${touched} t
     WHERE now IS DISTINCT FROM after AND now IS DISTINCT FROM before AND (now IS NOT NULL OR written <> ${revision})
     ORDER BY latest DESC, ${keys} LIMIT $1`,
    [limit],
  );
}
