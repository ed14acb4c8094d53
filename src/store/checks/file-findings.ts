import type { Finding } from '../../core/checks/finding';
import type { Sql } from '../connection/database';
import { UNDATED } from '../import/fact-table';

/** A file's finding, with what has become of the prices that it is about. */
export interface TracedFinding extends Finding {
  readonly written: number;
  /** How many of them stand with the same close. */
  readonly standing: number;
  /** How many the latest revision gave another close. */
  readonly replaced: number;
}

/** Each is about the prices that this revision wrote, or, where the file only repeated them, the one that first did. */
export async function addFileFindings(
  sql: Sql,
  revision: number,
  findings: readonly (Finding & { readonly isWritten: boolean })[],
): Promise<void> {
  await sql.query(
    `INSERT INTO file_findings (code, subject, date, message, written, from_revision)
     SELECT code, subject, coalesce(date, '${UNDATED}'), message, CASE WHEN "isWritten" THEN $1 ELSE coalesce((
              SELECT from_revision FROM prices p
              WHERE p.security = f.subject AND p.date >= coalesce(f.date, '${UNDATED}') AND to_revision IS NULL
              ORDER BY p.date LIMIT 1), $1) END, $1
     FROM json_to_recordset($2) AS f (code text, subject text, date date, message text, "isWritten" boolean)
     ON CONFLICT DO NOTHING`,
    [revision, JSON.stringify(findings)],
  );
}

/** The open findings about these securities, oldest first. */
export async function traceFileFindings(
  sql: Sql,
  revision: number,
  securities: readonly string[],
): Promise<TracedFinding[]> {
  const open = await sql.query<Finding & { written: number }>(
    `SELECT code, subject, nullif(date, '${UNDATED}') AS date, message, written FROM file_findings
     WHERE to_revision IS NULL AND subject = ANY ($1) ORDER BY from_revision`,
    [securities],
  );
  if (open.length === 0) return [];
  const counts = await sql.query<{ key: string; standing: number; replaced: number }>(
    `WITH theirs AS MATERIALIZED (SELECT * FROM prices WHERE security = ANY ($2))
     SELECT was.from_revision || ' ' || was.security AS key, count(*) FILTER (WHERE now.close = was.close)::int AS standing,
            count(*) FILTER (WHERE now.close <> was.close AND now.from_revision = $1)::int AS replaced
     FROM theirs was JOIN theirs now USING (date, security) WHERE now.to_revision IS NULL GROUP BY 1`,
    [revision, [...new Set(open.map(({ subject }) => subject))]],
  );
  const byKey = new Map(counts.map((row) => [row.key, row]));
  return open.map((finding) => {
    const { standing = 0, replaced = 0 } = byKey.get(`${finding.written} ${finding.subject}`) ?? {};
    return { ...finding, date: finding.date ?? undefined, standing, replaced };
  });
}

export async function closeFileFindings(sql: Sql, revision: number, securities: readonly string[]): Promise<void> {
  await sql.query('UPDATE file_findings SET to_revision = $1 WHERE to_revision IS NULL AND subject = ANY ($2)', [
    revision,
    securities,
  ]);
}
