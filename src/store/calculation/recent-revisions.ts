import type { Sql } from '../connection/database';

export interface RevisionEntry {
  readonly revision: number;
  readonly importedAt: Date;
  readonly action: string;
  readonly reverts: number | null;
  readonly files: readonly string[];
}

export function readRecentRevisions(sql: Sql, count: number): Promise<RevisionEntry[]> {
  return sql.query(
    `SELECT id AS revision, created_at AS "importedAt", action, reverts, jsonb_path_query_array(files, '$[*].name') AS files
     FROM revisions ORDER BY id DESC LIMIT $1`,
    [count],
  );
}
