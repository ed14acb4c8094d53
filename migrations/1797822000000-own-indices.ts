import type { MigrationInterface, QueryRunner } from 'typeorm';

const ID = 'text COLLATE "C" NOT NULL';
const REVISED = 'from_revision integer NOT NULL, to_revision integer';

// An attribute is of a company or of a security, and the other is ''. The results already have a table `holdings`.
const OWN_INDICES = `
ALTER TABLE holidays ADD COLUMN open text;
CREATE TABLE attributes (
  date date NOT NULL, company ${ID}, security ${ID}, attribute ${ID}, value text NOT NULL, ${REVISED},
  PRIMARY KEY (date, company, security, attribute, from_revision)
);
CREATE INDEX attributes_by_name ON attributes (attribute);
CREATE INDEX attributes_by_subject ON attributes (company, security);
CREATE TABLE weights (
  index ${ID}, date date NOT NULL, security ${ID}, weight numeric NOT NULL, ${REVISED},
  PRIMARY KEY (date, index, security, from_revision)
);
CREATE TABLE given_holdings (
  index ${ID}, date date NOT NULL, security ${ID}, shares numeric NOT NULL, free_float numeric, factor numeric,
  ${REVISED},
  PRIMARY KEY (date, index, security, from_revision)
);
CREATE INDEX weights_by_index ON weights (index);
CREATE INDEX given_holdings_by_index ON given_holdings (index);
CREATE TABLE overrides (
  index ${ID}, "from" date NOT NULL, company ${ID}, decision text NOT NULL, reason text NOT NULL, "to" date, ${REVISED},
  PRIMARY KEY (index, company, "from", from_revision)
);
CREATE TABLE index_levels (
  index ${ID}, date date NOT NULL, level numeric NOT NULL, total_return numeric, net_total_return numeric, ${REVISED},
  PRIMARY KEY (index, date, from_revision)
);
CREATE TABLE interest_rates (
  series ${ID}, date date NOT NULL, rate numeric NOT NULL, ${REVISED},
  PRIMARY KEY (series, date, from_revision)
);`;

export class OwnIndices1797822000000 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(OWN_INDICES);
  }

  down(): Promise<void> {
    return Promise.reject(new Error('Migrations only go forward. Restore a backup instead.'));
  }
}
