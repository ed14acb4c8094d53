import type { MigrationInterface, QueryRunner } from 'typeorm';

// It is false for the keys that exist, so that none gains anything.
const KEY_SOURCE_DATA = `ALTER TABLE api_keys ADD COLUMN source_data boolean NOT NULL DEFAULT false`;

export class KeySourceData1797825600000 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(KEY_SOURCE_DATA);
  }

  down(): Promise<void> {
    return Promise.reject(new Error('Migrations only go forward. Restore a backup instead.'));
  }
}
