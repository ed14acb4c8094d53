import 'reflect-metadata';
import { DataSource } from 'typeorm';
import { FactsAndResults1766188800000 } from '../../migrations/1766188800000-facts-and-results';

export function dataSource(url: string): DataSource {
  return new DataSource({ type: 'postgres', url, migrations: [FactsAndResults1766188800000] });
}

export async function migrate(url: string): Promise<void> {
  const source = await dataSource(url).initialize();
  try {
    await source.runMigrations({ transaction: 'all' });
  } finally {
    await source.destroy();
  }
}
