import { END_OF_TIME, type IsoDate } from '../../core/values/date';
import type { Sql } from '../connection/database';
import { columnList, equalOn, type FactTable, standingNear } from './fact-table';
import { BEGINNING, type KindChange } from './revisions';

/** Closes the rows that the plan corrects or withdraws, and adds its new ones. */
export async function applyPending(sql: Sql, table: FactTable, revision: number): Promise<KindChange> {
  const { kind, name, pending, key, columns } = table;
  await sql.query(`ANALYZE ${pending}`);
  const tally = await sql.query<{ outcome: 'added' | 'corrected' | 'withdrawn' | 'unchanged'; rows: number }>(
    `SELECT outcome, count(*)::int AS rows FROM ${pending} GROUP BY outcome`,
  );
  const change = { kind, added: 0, corrected: 0, withdrawn: 0, unchanged: 0, subjects: await subjectsOf(sql, table) };
  for (const { outcome, rows } of tally) change[outcome] = rows;
  if (change.corrected + change.withdrawn > 0) {
    const closing = `(SELECT * FROM ${pending} WHERE outcome IN ('corrected', 'withdrawn')) p`;
    await sql.query(
      `UPDATE ${name} stored SET to_revision = ${revision} FROM ${closing}
       WHERE ${equalOn(key, 'stored', 'p')} AND ${await standingNear(sql, table, closing)}`,
    );
  }
  await sql.query(
    `INSERT INTO ${name} (${columnList(columns)}, from_revision)
     SELECT ${columnList(columns)}, ${revision} FROM ${pending}
     WHERE outcome IN ('added', 'corrected') ORDER BY ${columnList(table.identity)}`,
  );
  return change;
}

/** Must run before the old rows are closed. */
async function subjectsOf(sql: Sql, table: FactTable): Promise<Map<string, IsoDate>> {
  const { kind, pending, key, subjectSql, dated } = table;
  const affected = kind === 'universes' ? membershipAffects(key) : `p."${dated}"`;
  const subjects = kind === 'actions' ? `unnest(ARRAY[security, other])` : subjectSql;
  const rows = await sql.query<{ subject: string; date: IsoDate }>(
    `SELECT subject, least(greatest(min(date), '${BEGINNING}'), '${END_OF_TIME}') AS date
     FROM (SELECT ${subjects} AS subject, ${affected} AS date FROM ${pending} p WHERE outcome <> 'unchanged') touched
     WHERE subject <> '' GROUP BY subject`,
  );
  return new Map(rows.map((row) => [row.subject, row.date]));
}

/**
 * A membership counts from its announcement, or else its first day, and a new last day from the day after the earlier
 * of the two. But a review decided before an announced membership begins asks whether it will last to the effective day.
 */
function membershipAffects(key: readonly string[]): string {
  const known = `least(p."from", p.announced, stored.announced)`;
  const end = `least(p."to", stored."to")`;
  return `(
    SELECT CASE WHEN p.outcome <> 'corrected' OR p.announced IS DISTINCT FROM stored.announced THEN ${known}
                WHEN p.announced < p."from" AND ${end} < p."from" + 366 THEN ${known}
                ELSE ${end} + 1 END
    FROM (SELECT) one LEFT JOIN universes stored ON ${equalOn(key, 'stored', 'p')} AND to_revision IS NULL)`;
}
