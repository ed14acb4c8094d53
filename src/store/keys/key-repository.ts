import type { Repository } from 'typeorm';
import type { Database, Sql } from '../connection/database';
import { StoreSource } from '../schema/data-source';
import { ApiKey } from './api-key';

/** Opens the keys for one piece of administration. */
export function withKeyRepository<Result>(
  database: Database,
  work: (keys: Repository<ApiKey>) => Promise<Result>,
): Promise<Result> {
  return database.transaction(async (transaction) => {
    const { manager } = await StoreSource.runnerOn(transaction);
    return work(manager.getRepository(ApiKey));
  });
}

export async function publishedCodes(sql: Sql): Promise<ReadonlySet<string>> {
  const rows = await sql.query<{ code: string }>(
    'SELECT index_code AS code FROM index_versions WHERE to_publication IS NULL',
  );
  return new Set(rows.map((row) => row.code));
}
