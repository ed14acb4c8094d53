import type { MigrationInterface, QueryRunner } from 'typeorm';

// indices is NULL for a key that reads every index. A revoked key keeps its row, for the record.
const API_KEYS = `
CREATE TABLE api_keys (
  id text PRIMARY KEY,
  name text,
  hash text NOT NULL UNIQUE,
  scope text NOT NULL CHECK (scope IN ('read', 'write')),
  indices text[],
  created_at timestamptz NOT NULL DEFAULT clock_timestamp(),
  revoked_at timestamptz
);
CREATE INDEX revoked_keys ON api_keys (revoked_at) WHERE revoked_at IS NOT NULL;`;

export class ApiKeys1766365200000 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(API_KEYS);
  }

  down(): Promise<void> {
    return Promise.reject(new Error('Migrations only go forward. Restore a backup instead.'));
  }
}
