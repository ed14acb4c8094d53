import type { MigrationInterface, QueryRunner } from 'typeorm';

// Backups leave out the tables that begin with queue_.
const STAGING = `
-- A calculation whose batches are out. rebuilds has the hash of each definition that it works out from far back.
CREATE TABLE queue_runs (id uuid PRIMARY KEY, rebuilds text[] NOT NULL, seen_at timestamptz NOT NULL);
-- Each attempt at a batch has a stage of its own, so two attempts never mix.
CREATE TABLE queue_parts (
  run uuid NOT NULL REFERENCES queue_runs ON DELETE CASCADE,
  stage uuid NOT NULL,
  position integer NOT NULL,
  contents json NOT NULL,
  bytes bytea NOT NULL,
  PRIMARY KEY (run, stage, position)
);
ALTER TABLE queue_parts ALTER COLUMN bytes SET STORAGE EXTERNAL;`;

export class StagedResults1797832800000 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(STAGING);
  }

  down(): Promise<void> {
    return Promise.reject(new Error('Migrations only go forward. Restore a backup instead.'));
  }
}
