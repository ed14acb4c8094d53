import type { Sql } from '../connection/database';

export async function publishedCodes(sql: Sql): Promise<ReadonlySet<string>> {
  const rows = await sql.query<{ code: string }>(
    'SELECT index_code AS code FROM index_versions WHERE to_publication IS NULL',
  );
  return new Set(rows.map((row) => row.code));
}
