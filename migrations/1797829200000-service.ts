import type { MigrationInterface, QueryRunner } from 'typeorm';

// The writer names itself in a setting of its transaction. Rows from before the column have no author.
const AUTHORS = ['revisions', 'publications'].map(
  (table) => `
ALTER TABLE ${table} ADD COLUMN made_by text;
ALTER TABLE ${table} ALTER COLUMN made_by SET DEFAULT nullif(current_setting('groundrules.author', true), '');`,
);

const ADMIN_KEYS = `
ALTER TABLE api_keys DROP CONSTRAINT api_keys_scope_check,
  ADD CHECK (scope IN ('read', 'write') OR (scope = 'admin' AND indices IS NULL));`;

// indices is NULL for a receiver that is told of every index.
const WEBHOOKS = `
CREATE TABLE webhooks (
  id text PRIMARY KEY,
  url text NOT NULL,
  secret text NOT NULL,
  indices text[],
  created_at timestamptz NOT NULL DEFAULT clock_timestamp()
);`;

// Backups leave out the tables that begin with queue_, and the unlogged ones. pg-boss adds its own on first use.
const WORK_IN_HAND = `
CREATE TABLE queue_workers (id uuid PRIMARY KEY, kinds text[] NOT NULL, alive_until timestamptz NOT NULL);
-- outcome is written in the transaction of the change itself, so a request that has one is never carried out again.
CREATE TABLE queue_requests (
  id uuid PRIMARY KEY,
  request json NOT NULL,
  fingerprint text NOT NULL,
  made_by text NOT NULL,
  outcome json,
  created_at timestamptz NOT NULL DEFAULT clock_timestamp()
);
-- A request's files, end to end.
CREATE TABLE queue_uploads (
  request uuid NOT NULL REFERENCES queue_requests ON DELETE CASCADE,
  position integer NOT NULL,
  bytes bytea NOT NULL,
  PRIMARY KEY (request, position)
);
CREATE UNLOGGED TABLE budgets (
  account text NOT NULL,
  budget float8 NOT NULL,
  balance float8 NOT NULL,
  at timestamptz NOT NULL,
  PRIMARY KEY (account, budget)
);`;

export class Service1797829200000 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query([...AUTHORS, ADMIN_KEYS, WEBHOOKS, WORK_IN_HAND].join(''));
  }

  down(): Promise<void> {
    return Promise.reject(new Error('Migrations only go forward. Restore a backup instead.'));
  }
}
