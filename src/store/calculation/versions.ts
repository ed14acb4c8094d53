import type { Definition } from '../../core/definition/definition';
import type { IsoDate } from '../../core/values/date';
import type { Sql } from '../connection/database';
import { atRevision } from '../snapshot/visibility';

/** What an index's standing results were calculated from. */
export interface Version {
  readonly code: string;
  readonly revision: number;
  readonly definitionHash: string;
  readonly engineVersion: number;
  readonly firstDate: IsoDate | null;
  readonly lastDate: IsoDate | null;
  readonly nextDate: IsoDate | null;
  /** The last day stepped, which is after `lastDate` if that day was a holiday or the index has not launched. */
  readonly calculatedTo: IsoDate;
  readonly warnings: readonly string[];
}

export async function readVersions(sql: Sql): Promise<Map<string, Version>> {
  const rows = await sql.query<Version>(
    `SELECT index_code AS code, revision, definition_hash AS "definitionHash", engine_version AS "engineVersion",
            first_date AS "firstDate", last_date AS "lastDate", next_date AS "nextDate", calculated_to AS "calculatedTo",
            warnings
     FROM index_versions WHERE to_publication IS NULL`,
  );
  return new Map(rows.map((version) => [version.code, version]));
}

/** The imported definitions of a revision, as this engine last published them, if no definition has changed between. */
export async function readUnchangedDefinitions(
  sql: Sql,
  revision: number,
  engineVersion: number,
): Promise<Definition[]> {
  const rows = await sql.query<{ definition: Definition }>(
    `WITH changes AS (SELECT from_revision AS at FROM definitions UNION SELECT to_revision FROM definitions)
     SELECT definition FROM definitions JOIN index_versions ON index_code = code AND to_publication IS NULL
     WHERE ${atRevision('$1')} AND engine_version = $2
       AND revision >= (SELECT max(at) FROM changes WHERE at <= $1)
       AND revision < ALL (SELECT at FROM changes WHERE at > $1)`,
    [revision, engineVersion],
  );
  return rows.map(({ definition }) => definition);
}

export async function writeVersions(
  sql: Sql,
  publication: number,
  versions: readonly (Version & { readonly definition: Definition })[],
): Promise<void> {
  if (versions.length === 0) return;
  await sql.query(
    'UPDATE index_versions SET to_publication = $2 WHERE index_code = ANY($1) AND to_publication IS NULL',
    [versions.map(({ code }) => code), publication],
  );
  await sql.query(
    `INSERT INTO index_versions (from_publication, index_code, revision, definition, definition_hash, engine_version,
                                 first_date, last_date, next_date, calculated_to, warnings)
     SELECT $1, * FROM json_to_recordset($2) AS given (code text, revision int, definition json, "definitionHash" text,
       "engineVersion" int, "firstDate" date, "lastDate" date, "nextDate" date, "calculatedTo" date, warnings json)`,
    [publication, JSON.stringify(versions)],
  );
}

export interface LastPublication {
  readonly id: number;
  readonly revision: number;
  readonly publishedAt: Date;
  readonly note: string | null;
  readonly madeBy: string | null;
}

export async function readLastPublication(sql: Sql): Promise<LastPublication | undefined> {
  const [last] = await sql.query<LastPublication>(
    'SELECT id, revision, published_at AS "publishedAt", note, made_by AS "madeBy" FROM publications ORDER BY id DESC LIMIT 1',
  );
  return last;
}

export async function writePublication(
  sql: Sql,
  id: number,
  revision: number,
  note: string | undefined,
): Promise<void> {
  await sql.query('INSERT INTO publications (id, revision, note) VALUES ($1, $2, $3)', [id, revision, note]);
}

/** The indices that have been published, or withdrawn, on the facts of a later revision. */
export async function readOvertaken(sql: Sql, revision: number): Promise<Set<string>> {
  const rows = await sql.query<{ code: string }>(
    `SELECT index_code AS code FROM index_versions WHERE to_publication IS NULL AND revision > $1
     UNION
     SELECT index_code FROM index_versions ended JOIN publications p ON p.id = to_publication AND p.revision > $1
     WHERE NOT EXISTS (SELECT FROM index_versions WHERE index_code = ended.index_code AND to_publication IS NULL)`,
    [revision],
  );
  return new Set(rows.map(({ code }) => code));
}
