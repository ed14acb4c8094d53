import type { Repository } from 'typeorm';
import { dataSource } from '../data-source';
import { ApiKey } from './api-key';

/** Opens the keys for one piece of administration. */
export async function withKeyRepository<Result>(
  url: string,
  work: (keys: Repository<ApiKey>) => Promise<Result>,
): Promise<Result> {
  const source = await dataSource(url).initialize();
  try {
    return await work(source.getRepository(ApiKey));
  } finally {
    await source.destroy();
  }
}
