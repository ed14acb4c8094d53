import { END_OF_TIME, type IsoDate } from '../../core/values/date';
import type { Sql } from '../database';
import { columnList, equalOn, type FactTable, standingNear } from './fact-table';
import { BEGINNING, type KindChange } from './revisions';

/** Closes the rows that the plan corrects or withdraws, and adds its new ones. */
export async function applyPending(sql: Sql, table: FactTable, revision: number): Promise<KindChange> {
  const { kind, pending, key, columns } = table;
  await sql.query(`ANALYZE ${pending}`);
  const tally = await sql.query<{ outcome: 'added' | 'corrected' | 'withdrawn' | 'unchanged'; rows: number }>(
    `SELECT outcome, count(*)::int AS rows FROM ${pending} GROUP BY outcome`,
  );
  const change = { kind, added: 0, corrected: 0, withdrawn: 0, unchanged: 0, subjects: await subjectsOf(sql, table) };
  for (const { outcome, rows } of tally) change[outcome] = rows;
  if (change.corrected + change.withdrawn > 0) {
    const closing = `(SELECT * FROM ${pending} WHERE outcome IN ('corrected', 'withdrawn')) p`;
    await sql.query(
      `UPDATE ${kind} stored SET to_revision = ${revision} FROM ${closing}
       WHERE ${equalOn(key, 'stored', 'p')} AND ${await standingNear(sql, table, closing)}`,
    );
  }
  await sql.query(
    `INSERT INTO ${kind} (${columnList(columns)}, from_revision)
     SELECT ${columnList(columns)}, ${revision} FROM ${pending}
     WHERE outcome IN ('added', 'corrected') ORDER BY ${columnList(table.identity)}`,
  );
  return change;
}

/** Must run before the old rows are closed. */
async function subjectsOf(sql: Sql, table: FactTable): Promise<Map<string, IsoDate>> {
  const { kind, pending, key, subject, dated } = table;
  // A membership's only value is its last day, so a correction counts from the day after the earlier of the two.
  const affected =
    kind === 'universes'
      ? `CASE WHEN outcome = 'corrected' THEN least(p."to", (
           SELECT stored."to" FROM universes stored WHERE ${equalOn(key, 'stored', 'p')} AND to_revision IS NULL
         )) + 1 ELSE p."from" END`
      : `p."${dated}"`;
  const subjects = kind === 'actions' ? `unnest(ARRAY[security, other])` : `"${subject}"`;
  const rows = await sql.query<{ subject: string; date: IsoDate }>(
    `SELECT subject, least(greatest(min(date), '${BEGINNING}'), '${END_OF_TIME}') AS date
     FROM (SELECT ${subjects} AS subject, ${affected} AS date FROM ${pending} p WHERE outcome <> 'unchanged') touched
     WHERE subject <> '' GROUP BY subject`,
  );
  return new Map(rows.map((row) => [row.subject, row.date]));
}
