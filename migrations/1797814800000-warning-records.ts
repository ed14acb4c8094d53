import type { MigrationInterface, QueryRunner } from 'typeorm';

const WARNING_RECORDS = `
-- Where the doubtful row was when the warning was raised. It is no part of what makes a warning the same one.
ALTER TABLE data_warnings ADD COLUMN file text, ADD COLUMN line integer;
-- What a file showed to be wrong with the subject's prices that the revision "written" stored.
CREATE TABLE file_findings (
  code text COLLATE "C" NOT NULL, subject text COLLATE "C" NOT NULL, date date NOT NULL, message text NOT NULL,
  written integer NOT NULL, from_revision integer NOT NULL, to_revision integer,
  PRIMARY KEY (subject, code, written, from_revision)
);
-- warning is a digest of a warning's code, subject and message, so that one can be accepted before it is stored.
CREATE TABLE warning_acceptances (
  warning text COLLATE "C" NOT NULL, note text NOT NULL, from_revision integer NOT NULL, to_revision integer,
  PRIMARY KEY (warning, from_revision)
);
ALTER TABLE revisions DROP CONSTRAINT revisions_action_check,
  ADD CONSTRAINT revisions_action_check CHECK (action IN ('import', 'withdraw', 'revert', 'accept'));`;

export class WarningRecords1797814800000 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(WARNING_RECORDS);
  }

  down(): Promise<void> {
    return Promise.reject(new Error('Migrations only go forward. Restore a backup instead.'));
  }
}
