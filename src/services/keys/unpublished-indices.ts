import type { Sql } from '../../store/connection/database';
import { publishedCodes } from '../../store/keys/published-codes';

/** A key may be made before its index is, but a code that names nothing is more often a slip. */
export async function unpublishedIndices(sql: Sql, codes: readonly string[]): Promise<string[]> {
  const published = await publishedCodes(sql);
  return codes.filter((code) => !published.has(code));
}
