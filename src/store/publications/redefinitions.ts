import type { Definition } from '../../core/definition/definition';
import type { Sql } from '../connection/database';

export interface RedefinitionRow {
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
