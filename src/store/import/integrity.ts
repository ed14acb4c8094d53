import type { IsoDate } from '../../core/values/date';
import type { Sql } from '../connection/database';
import { columnList, type FactRow, type FactTable, factTable, rowAsText } from './fact-table';

/** Queries on the store as the pending rows have left it. */

/** A pending row. It has no file where a revert brought it. */
export interface Offender {
  readonly file: number | null;
  readonly line: number | null;
  readonly row: FactRow;
}

export interface Overlap extends Offender {
  readonly otherFrom: IsoDate;
  readonly otherTo: IsoDate | null;
  readonly otherFile: number | null;
  readonly otherLine: number | null;
}

const WRITTEN = `p.outcome IN ('added', 'corrected')`;

function offender({ columns }: FactTable): string {
  return `p.file, p.line, ${rowAsText(columns, 'p')} AS row`;
}

/** Where both rows are pending, the pair is given once, at the later `from`. */
export function overlappingMemberships(sql: Sql, limit: number): Promise<Overlap[]> {
  return sql.query(
    `SELECT ${offender(factTable('universes'))},
            u."from" AS "otherFrom", u."to" AS "otherTo", q.file AS "otherFile", q.line AS "otherLine"
     FROM pending_universes p
     JOIN universes u ON u.universe = p.universe AND u.security = p.security AND u."from" <> p."from"
     LEFT JOIN pending_universes q ON q.universe = u.universe AND q.security = u.security AND q."from" = u."from"
     WHERE ${WRITTEN} AND u.to_revision IS NULL
       AND u."from" <= coalesce(p."to", 'infinity') AND p."from" <= coalesce(u."to", 'infinity')
       AND (u."from" < p."from" OR coalesce(q.outcome, 'unchanged') = 'unchanged')
     ORDER BY p.file, p.line, p.universe, p.security, p."from", u."from" LIMIT $1`,
    [limit],
  );
}

/** Pending dividends whose day has both an uncoded row and coded ones. The uncoded row is blamed if it is pending. */
export function mixedDividends(sql: Sql, limit: number): Promise<(Offender & { codes: string[] })[]> {
  return sql.query(
    `SELECT DISTINCT ON (p.ex_date, p.security) ${offender(factTable('dividends'))}, day.codes
     FROM pending_dividends p
     JOIN (SELECT ex_date, security, array_agg(code ORDER BY code) FILTER (WHERE code <> '') AS codes FROM dividends
           WHERE to_revision IS NULL AND ex_date IN (SELECT ex_date FROM pending_dividends)
           GROUP BY ex_date, security HAVING min(code) = '' AND max(code) <> '') day USING (ex_date, security)
     WHERE p.outcome <> 'withdrawn' ORDER BY p.ex_date, p.security, p.code LIMIT $1`,
    [limit],
  );
}

export function writtenActions(sql: Sql): Promise<Offender[]> {
  return sql.query(
    `SELECT ${offender(factTable('actions'))} FROM pending_actions p WHERE ${WRITTEN} ORDER BY p.file, p.line`,
  );
}

/** The securities that the pending rows leave with no row at all. */
export function removedSecurities(sql: Sql): Promise<Offender[]> {
  return sql.query(
    `SELECT DISTINCT ON (p.security) ${offender(factTable('securities'))} FROM pending_securities p
     WHERE p.outcome = 'withdrawn' AND p.security NOT IN (SELECT security FROM securities WHERE to_revision IS NULL)
     ORDER BY p.security, p.file, p.line`,
  );
}

/** How many standing rows name each of these securities, and the last revision that brought one. */
export function rowsNaming(
  sql: Sql,
  { name, securityColumns }: FactTable,
  securities: readonly string[],
): Promise<{ security: string; rows: number; revision: number }[]> {
  const named = securityColumns.map(
    (column) =>
      `SELECT "${column}" AS security, from_revision FROM ${name} WHERE to_revision IS NULL AND "${column}" = ANY ($1)`,
  );
  return sql.query(
    `SELECT security, count(*)::int AS rows, max(from_revision) AS revision
     FROM (${named.join(' UNION ALL ')}) named GROUP BY security`,
    [securities],
  );
}

/** The ids in the rows written that are no security. */
export async function orphanedIds(sql: Sql, { pending, securityColumns }: FactTable, limit: number): Promise<string[]> {
  const rows = await sql.query<{ id: string }>(
    `SELECT id FROM (SELECT DISTINCT unnest(ARRAY[${columnList(securityColumns)}]) AS id
                     FROM ${pending} p WHERE ${WRITTEN}) ids
     WHERE id <> '' AND id NOT IN (SELECT security FROM securities WHERE to_revision IS NULL) ORDER BY id LIMIT $1`,
    [limit],
  );
  return rows.map(({ id }) => id);
}
