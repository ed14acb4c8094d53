import type { Definition } from '../../core/definition/definition';
import type { IsoDate } from '../../core/values/date';
import type { Sql } from '../connection/database';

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

export async function writeVersion(
  sql: Sql,
  publication: number,
  version: Version,
  definition: Definition,
): Promise<void> {
  const { code, revision, definitionHash, engineVersion, firstDate, lastDate, nextDate, calculatedTo, warnings } =
    version;
  await sql.query('UPDATE index_versions SET to_publication = $2 WHERE index_code = $1 AND to_publication IS NULL', [
    code,
    publication,
  ]);
  await sql.query(
    `INSERT INTO index_versions (index_code, from_publication, revision, definition, definition_hash, engine_version,
                                 first_date, last_date, next_date, calculated_to, warnings)
     VALUES ($1, $2, $3, $4, $5, $6, $7, $8, $9, $10, $11)`,
    [
      code,
      publication,
      revision,
      JSON.stringify(definition),
      definitionHash,
      engineVersion,
      firstDate,
      lastDate,
      nextDate,
      calculatedTo,
      JSON.stringify(warnings),
    ],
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
