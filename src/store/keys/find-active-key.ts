import type { Sql } from '../connection/database';
import type { ApiKey } from './api-key';

export type ActiveKey = Pick<ApiKey, 'id' | 'scope' | 'indices' | 'sourceData'>;

export async function findActiveKey(sql: Sql, hash: string): Promise<ActiveKey | undefined> {
  const [key] = await sql.query<ActiveKey>(
    'SELECT id, scope, indices, source_data AS "sourceData" FROM api_keys WHERE hash = $1 AND revoked_at IS NULL',
    [hash],
  );
  return key;
}

export async function nameOfKey(sql: Sql, id: string): Promise<string | undefined> {
  const [key] = await sql.query<{ name: string | null }>('SELECT name FROM api_keys WHERE id = $1', [id]);
  return key?.name ?? undefined;
}
