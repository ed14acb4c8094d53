import type { MigrationInterface, QueryRunner } from 'typeorm';

const STATED_TERMS = `
ALTER TABLE universes ADD COLUMN announced date;
ALTER TABLE actions ADD COLUMN currency text;
ALTER TABLE dividends ADD COLUMN basis text;
CREATE TABLE capping_factors (
  date date NOT NULL, universe text COLLATE "C" NOT NULL, security text COLLATE "C" NOT NULL, factor numeric NOT NULL,
  from_revision integer NOT NULL, to_revision integer,
  PRIMARY KEY (date, universe, security, from_revision)
);`;

export class StatedTerms1797811200000 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(STATED_TERMS);
  }

  down(): Promise<void> {
    return Promise.reject(new Error('Migrations only go forward. Restore a backup instead.'));
  }
}
