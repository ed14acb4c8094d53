import type { MigrationInterface, QueryRunner } from 'typeorm';

// A warning stands from the revision that raised it until the one that mended its cause.
// As in the facts, a key holds no NULL: no subject is '', and no date is -infinity.
const DATA_WARNINGS = `
CREATE TABLE data_warnings (
  code text COLLATE "C" NOT NULL, subject text COLLATE "C" NOT NULL, date date NOT NULL, sequence integer NOT NULL,
  message text NOT NULL, from_revision integer NOT NULL, to_revision integer,
  PRIMARY KEY (code, subject, date, from_revision, sequence)
)`;

export class DataWarnings1766361600000 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(DATA_WARNINGS);
  }

  down(): Promise<void> {
    return Promise.reject(new Error('Migrations only go forward. Restore a backup instead.'));
  }
}
