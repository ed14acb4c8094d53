import type { MigrationInterface, QueryRunner } from 'typeorm';

// None of this is a fact or a result: it has no revision or publication, and no calculation reads it.
const TABLES = `
-- The newest tick of each security and currency. audience is '', or the one index that may use it.
-- Rows are rewritten many times a second, so each page keeps room to do that in place.
CREATE TABLE live_ticks (
  audience text COLLATE "C" NOT NULL, kind text COLLATE "C" NOT NULL, subject text COLLATE "C" NOT NULL,
  value numeric NOT NULL, time timestamptz NOT NULL, firm boolean NOT NULL,
  PRIMARY KEY (subject, kind, audience)
) WITH (fillfactor = 30);
CREATE TABLE live_states (
  index_code text COLLATE "C" PRIMARY KEY, state json NOT NULL
) WITH (fillfactor = 30);
-- At most one row: the last change to the two tables above.
CREATE TABLE live_head (
  only_row boolean PRIMARY KEY DEFAULT true CHECK (only_row), stamp text NOT NULL, time timestamptz NOT NULL
);
CREATE TABLE intraday_levels (
  index_code text COLLATE "C" NOT NULL, time timestamptz NOT NULL, price numeric NOT NULL, status text NOT NULL,
  PRIMARY KEY (index_code, time)
);`;

const HYPERTABLE = `
DO $$ BEGIN
  IF EXISTS (SELECT FROM pg_extension WHERE extname = 'timescaledb') THEN
    PERFORM create_hypertable('intraday_levels', 'time', chunk_time_interval => INTERVAL '7 days',
                              create_default_indexes => false);
  END IF;
END $$;`;

export class Live1766368800000 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    for (const statements of [TABLES, HYPERTABLE]) await runner.query(statements);
  }

  down(): Promise<void> {
    return Promise.reject(new Error('Migrations only go forward. Restore a backup instead.'));
  }
}
