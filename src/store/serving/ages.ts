import type { Sql } from '../connection/database';

export interface IndexAge {
  readonly code: string;
  /** Since its last published day began, in UTC. */
  readonly seconds: number;
}

export function readIndexAges(sql: Sql): Promise<IndexAge[]> {
  return sql.query(
    `SELECT index_code AS code, floor(extract(epoch FROM now() - last_date::timestamptz))::float8 AS seconds
     FROM index_versions WHERE to_publication IS NULL AND last_date IS NOT NULL`,
  );
}
