import type { Place, WarningCode } from '../../core/checks/finding';
import type { Kind } from '../../core/facts/kinds';
import type { IsoDate } from '../../core/values/date';
import type { Sql } from '../connection/database';
import { factTable, type Origin, UNDATED } from '../import/fact-table';
import type { RevisionFile } from '../import/revisions';

/** A warning's subject and date are those of the row that it doubts. */
export interface Doubt {
  readonly code: WarningCode;
  readonly subject: string;
  readonly date?: IsoDate;
}

/** For each doubt, in order: where this revision's files gave its row of that kind, if they did. */
export async function pendingOrigins(
  sql: Sql,
  kind: Kind,
  doubts: readonly Omit<Doubt, 'code'>[],
): Promise<(Origin | null)[]> {
  const { pending } = factTable(kind);
  const rows = await sql.query<{ origin: Origin | null }>(
    `SELECT DISTINCT ON (position) CASE WHEN file IS NOT NULL THEN json_build_object('file', file, 'line', line) END AS origin
     FROM ${DOUBTS} LEFT JOIN ${pending} r ON ${rowOf(kind)} AND outcome <> 'withdrawn'
     ORDER BY position, outcome = 'unchanged', file DESC, line DESC`,
    valuesOf(doubts),
  );
  return rows.map(({ origin }) => origin);
}

/** The files of each revision that stored a doubted row of this kind, with those doubts. */
export async function storedOrigins(
  sql: Sql,
  kind: Kind,
  doubts: readonly Doubt[],
): Promise<{ files: RevisionFile[]; doubts: Doubt[] }[]> {
  if (doubts.length === 0) return [];
  const stored = await sql.query<{ revision: number | null }>(
    `SELECT (SELECT max(from_revision) FROM ${kind} r WHERE ${rowOf(kind)} AND to_revision IS NULL) AS revision
     FROM ${DOUBTS} ORDER BY position`,
    valuesOf(doubts),
  );
  const revisions = await sql.query<{ id: number; files: RevisionFile[] }>(
    'SELECT id, files FROM revisions WHERE id = ANY ($1)',
    [[...new Set(stored.map(({ revision }) => revision))]],
  );
  return revisions.map(({ id, files }) => ({ files, doubts: doubts.filter((_, at) => stored[at]!.revision === id) }));
}

export async function setPlaces(sql: Sql, revision: number, placed: readonly (Doubt & Place)[]): Promise<void> {
  await sql.query(
    `UPDATE data_warnings w SET file = p.file, line = p.line
     FROM json_to_recordset($2) AS p (code text, subject text, date date, file text, line integer)
     WHERE from_revision = $1 AND (w.code, w.subject, w.date) = (p.code, p.subject, coalesce(p.date, '${UNDATED}'))`,
    [revision, JSON.stringify(placed)],
  );
}

const DOUBTS = 'unnest($1::text[], $2::date[]) WITH ORDINALITY AS d (subject, date, position)';

function valuesOf(doubts: readonly Omit<Doubt, 'code'>[]): unknown[] {
  return [doubts.map(({ subject }) => subject), doubts.map(({ date }) => date ?? UNDATED)];
}

/** A membership is doubted for its last day. */
function rowOf(kind: Kind): string {
  const { subject, dated } = factTable(kind);
  return `r."${subject}" = d.subject AND r."${kind === 'universes' ? 'to' : dated}" = d.date`;
}
