import type { Sql } from '../../store/connection/database';
import { readNewest } from '../../store/publications/publications';
import { confirmStore } from './store-cache';

/** The newest publication's id, or 0 where nothing has been published. */
export async function latestPublication(sql: Sql): Promise<number> {
  const newest = await readNewest(sql);
  if (newest) confirmStore(sql, `${newest.founded} ${newest.id}`);
  return newest?.id ?? 0;
}
