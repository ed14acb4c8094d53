import 'reflect-metadata';
import { DataSource, Migration, MigrationExecutor, type QueryRunner } from 'typeorm';
import type { Transaction } from '../connection/database';
import { ApiKey } from '../keys/api-key';
import { DefinitionEntity, IndexVersionEntity, PublicationEntity, RevisionEntity } from './entities';
import { type MigrationClass, MIGRATIONS } from './migrations';

const ENTITIES = [RevisionEntity, DefinitionEntity, PublicationEntity, IndexVersionEntity, ApiKey];

/** TypeORM ends a migration's name with the time that it was written, in milliseconds. */
const TIMESTAMP_DIGITS = 13;

export class StoreSource extends DataSource {
  constructor(url?: string) {
    super({ type: 'postgres', url, entities: ENTITIES, migrations: [...MIGRATIONS], installExtensions: false });
  }

  /** TypeORM on the caller's connection. One of its own would lack the session's settings. */
  static async runnerOn(transaction: Transaction): Promise<QueryRunner> {
    const source = new StoreSource();
    await source.buildMetadatas();
    const runner = source.createQueryRunner();
    runner.connect = () => Promise.resolve(transaction.client);
    return runner;
  }
}

/** Runs and records migrations on the caller's connection, so that they commit with the rest of its work. */
export async function executeMigrations(
  transaction: Transaction,
  migrations: readonly MigrationClass[],
): Promise<void> {
  const runner = await StoreSource.runnerOn(transaction);
  const executor = new MigrationExecutor(runner.dataSource, runner);
  for (const migration of migrations) {
    const timestamp = Number(migration.name.slice(-TIMESTAMP_DIGITS));
    await executor.executeMigration(new Migration(undefined, timestamp, migration.name, new migration()));
  }
}
