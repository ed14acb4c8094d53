import type { Definition } from '../../core/definition/definition';
import type { Sql } from '../connection/database';
import type { RevisionFile } from '../import/revisions';

export interface PublicationRow {
  readonly id: number;
  readonly publishedAt: Date;
  readonly revision: number;
  readonly note: string | null;
  readonly madeBy: string | null;
}

export interface RevisionRow {
  readonly revision: number;
  readonly importedAt: Date;
  readonly action: 'import' | 'withdraw' | 'revert';
  readonly reverts: number | null;
  readonly files: readonly RevisionFile[];
  readonly madeBy: string | null;
}

/** `founded` is the time of the first publication, which tells a store from another put in its place. */
export async function readNewest(sql: Sql): Promise<{ id: number; founded: string } | undefined> {
  const [newest] = await sql.query<{ id: number; founded: string }>(
    `SELECT id, (SELECT extract(epoch FROM published_at)::text FROM publications ORDER BY id LIMIT 1) AS founded
     FROM publications ORDER BY id DESC LIMIT 1`,
  );
  return newest;
}

/** Oldest first. */
export function readPublications(sql: Sql, through: number): Promise<PublicationRow[]> {
  return sql.query(
    `SELECT id, date_trunc('milliseconds', published_at) AS "publishedAt", revision, note, made_by AS "madeBy"
     FROM publications WHERE id <= $1 ORDER BY id`,
    [through],
  );
}

/** The revisions that each publication was the first to follow. */
export function readRevisionsOf(
  sql: Sql,
  publications: readonly number[],
): Promise<(RevisionRow & { publication: number })[]> {
  return sql.query(
    `SELECT p.id AS publication, r.id AS revision, r.created_at AS "importedAt", r.action, r.reverts, r.files,
            r.made_by AS "madeBy"
     FROM publications p JOIN revisions r ON r.id <= p.revision
       AND r.id > coalesce((SELECT revision FROM publications WHERE id < p.id ORDER BY id DESC LIMIT 1), 0)
     WHERE p.id = ANY($1) ORDER BY r.id`,
    [publications],
  );
}

/** The indices that each publication brought up to date or removed. */
export function readCodesOf(
  sql: Sql,
  publications: readonly number[],
): Promise<{ publication: number; code: string }[]> {
  return sql.query(
    `SELECT DISTINCT publication, index_code AS code
     FROM index_versions, unnest(ARRAY[from_publication, to_publication]) publication
     WHERE publication = ANY($1) ORDER BY code`,
    [publications],
  );
}

interface RedefinitionRow {
  readonly publication: number;
  readonly before: Definition;
  readonly after: Definition;
}

/** The indices that each publication gave another definition, or whose parents it did, by code. */
export function readRedefinitions(sql: Sql, publications: readonly number[]): Promise<RedefinitionRow[]> {
  return sql.query(
    `SELECT later.from_publication AS publication, earlier.definition AS before, later.definition AS after
     FROM index_versions later
     JOIN index_versions earlier ON (earlier.index_code, earlier.to_publication) = (later.index_code, later.from_publication)
     WHERE later.from_publication = ANY($1) AND later.definition_hash <> earlier.definition_hash
     ORDER BY later.index_code`,
    [publications],
  );
}
