import type { MigrationInterface, QueryRunner } from 'typeorm';

// Ids sort by byte, as the core sorts them, whatever the database's locale.
const ID = 'text COLLATE "C"';

// A row is seen from the revision or publication that brought it until the one that closed it. Nothing is overwritten.
const REVISED = 'from_revision integer NOT NULL, to_revision integer';
const PUBLISHED = 'from_publication integer NOT NULL, to_publication integer';

// Keys cannot hold NULL, so an undated security is dated -infinity, and a missing `code` or `other` is ''.
const FACTS = `
CREATE TABLE revisions (
  id integer PRIMARY KEY,
  created_at timestamptz NOT NULL DEFAULT clock_timestamp(),
  action text NOT NULL CHECK (action IN ('import', 'withdraw', 'revert')),
  reverts integer REFERENCES revisions,
  files jsonb NOT NULL
);
-- subjects maps each security, company, currency, country or calendar touched to the first date that is affected.
CREATE TABLE revision_changes (
  revision integer NOT NULL REFERENCES revisions,
  kind text NOT NULL,
  added integer NOT NULL, corrected integer NOT NULL, withdrawn integer NOT NULL,
  subjects jsonb NOT NULL,
  PRIMARY KEY (revision, kind)
);
CREATE TABLE definitions (
  code ${ID} NOT NULL, source text NOT NULL, ${REVISED},
  PRIMARY KEY (code, from_revision)
);
CREATE TABLE securities (
  security ${ID} NOT NULL, date date NOT NULL, currency text NOT NULL, name text, company ${ID}, country text,
  exchange text, isin text, sedol text, cusip text, ticker text, icb text, share_class text, listed date, ${REVISED},
  PRIMARY KEY (security, date, from_revision)
);
CREATE TABLE prices (
  date date NOT NULL, security ${ID} NOT NULL, close numeric NOT NULL, volume numeric, ${REVISED},
  PRIMARY KEY (date, security, from_revision)
);
CREATE TABLE fx (
  date date NOT NULL, currency ${ID} NOT NULL, per_usd numeric NOT NULL, ${REVISED},
  PRIMARY KEY (currency, date, from_revision)
);
CREATE TABLE shares (
  date date NOT NULL, security ${ID} NOT NULL, shares numeric NOT NULL, free_float numeric, foreign_limit numeric,
  ${REVISED},
  PRIMARY KEY (date, security, from_revision)
);
CREATE TABLE universes (
  universe ${ID} NOT NULL, security ${ID} NOT NULL, "from" date NOT NULL, "to" date, ${REVISED},
  PRIMARY KEY (universe, security, "from", from_revision)
);
CREATE TABLE dividends (
  ex_date date NOT NULL, security ${ID} NOT NULL, amount numeric NOT NULL, currency text, code ${ID} NOT NULL,
  ${REVISED},
  PRIMARY KEY (ex_date, security, code, from_revision)
);
CREATE TABLE actions (
  ex_date date NOT NULL, security ${ID} NOT NULL, type ${ID} NOT NULL, new numeric, old numeric, price numeric,
  amount numeric, other ${ID} NOT NULL, ${REVISED},
  PRIMARY KEY (ex_date, security, type, other, from_revision)
);
CREATE TABLE environmental (
  date date NOT NULL, company ${ID} NOT NULL, sector text NOT NULL, revenue numeric, invested_capital numeric,
  ebitda numeric, renewable_capacity numeric, recycled_content numeric, ${REVISED},
  PRIMARY KEY (date, company, from_revision)
);
CREATE TABLE esg_scores (
  date date NOT NULL, company ${ID} NOT NULL, environmental_score numeric NOT NULL, ${REVISED},
  PRIMARY KEY (date, company, from_revision)
);
CREATE TABLE green_revenues (
  date date NOT NULL, company ${ID} NOT NULL, micro_sector ${ID} NOT NULL, tier text NOT NULL, share numeric NOT NULL,
  source text NOT NULL, ${REVISED},
  PRIMARY KEY (date, company, micro_sector, tier, source, from_revision)
);
CREATE TABLE involvement (
  date date NOT NULL, company ${ID} NOT NULL, activity ${ID} NOT NULL, share numeric NOT NULL, ${REVISED},
  PRIMARY KEY (date, company, activity, from_revision)
);
CREATE TABLE holders (
  date date NOT NULL, security ${ID} NOT NULL, holder ${ID} NOT NULL, kind text NOT NULL, share numeric NOT NULL,
  ${REVISED},
  PRIMARY KEY (date, security, holder, from_revision)
);
CREATE TABLE withholding (
  date date NOT NULL, country ${ID} NOT NULL, rate numeric NOT NULL, ${REVISED},
  PRIMARY KEY (date, country, from_revision)
);
CREATE TABLE holidays (
  calendar ${ID} NOT NULL, date date NOT NULL, ${REVISED},
  PRIMARY KEY (calendar, date, from_revision)
);`;

// Rows dated after an index's last_date belong to its next open, and are provisional.
// Documents are json, not jsonb, so that a row reads back as it was written and can be compared as text.
const RESULTS = `
CREATE TABLE publications (
  id integer PRIMARY KEY,
  published_at timestamptz NOT NULL DEFAULT clock_timestamp(),
  revision integer NOT NULL REFERENCES revisions,
  note text
);
-- next_date is NULL where the next open could not be worked out; warnings says why.
CREATE TABLE index_versions (
  index_code ${ID} NOT NULL, revision integer NOT NULL REFERENCES revisions,
  definition json NOT NULL, definition_hash text NOT NULL, engine_version integer NOT NULL,
  first_date date, last_date date, next_date date, calculated_to date NOT NULL, warnings json NOT NULL, ${PUBLISHED},
  PRIMARY KEY (index_code, from_publication)
);
-- Rounded and ready to serve.
CREATE TABLE levels (
  index_code ${ID} NOT NULL, date date NOT NULL, currency ${ID} NOT NULL,
  price numeric NOT NULL, total_return numeric NOT NULL, net_total_return numeric NOT NULL,
  xd_adjustment numeric NOT NULL, market_cap numeric, divisor numeric, ${PUBLISHED},
  PRIMARY KEY (index_code, currency, date, from_publication)
);
-- Unrounded, in the index's currency, for whatever is worked out from a level.
CREATE TABLE closes (
  index_code ${ID} NOT NULL, date date NOT NULL,
  price numeric NOT NULL, total_return numeric NOT NULL, net_total_return numeric NOT NULL, xd numeric NOT NULL,
  local_price numeric NOT NULL, local_total_return numeric NOT NULL, local_net_total_return numeric NOT NULL,
  market_value numeric NOT NULL, divisor numeric NOT NULL, constituents integer NOT NULL, carried json NOT NULL,
  ${PUBLISHED},
  PRIMARY KEY (index_code, date, from_publication)
);
CREATE TABLE openings (
  index_code ${ID} NOT NULL, date date NOT NULL, previous_date date NOT NULL,
  constituents_before integer NOT NULL, constituents_after integer NOT NULL,
  value_before numeric NOT NULL, value_after numeric NOT NULL,
  divisor_before numeric NOT NULL, divisor_after numeric NOT NULL, prices json NOT NULL, ${PUBLISHED},
  PRIMARY KEY (index_code, date, from_publication)
);
-- A row holds until the next about the same line. One with no shares ends the holding.
CREATE TABLE holdings (
  index_code ${ID} NOT NULL, date date NOT NULL, security ${ID} NOT NULL,
  currency text, shares numeric, investability numeric, factor numeric, ${PUBLISHED},
  PRIMARY KEY (index_code, date, security, from_publication)
);
CREATE TABLE changes (
  index_code ${ID} NOT NULL, date date NOT NULL, sequence integer NOT NULL, security ${ID} NOT NULL,
  code text NOT NULL, cause text NOT NULL, rule text NOT NULL, text text NOT NULL, currency text NOT NULL,
  price_before numeric, price_after numeric NOT NULL,
  shares_before numeric, investability_before numeric, factor_before numeric,
  shares_after numeric, investability_after numeric, factor_after numeric,
  value_change numeric NOT NULL, former text, ${PUBLISHED},
  PRIMARY KEY (index_code, date, sequence, from_publication)
);
CREATE INDEX memberships ON changes (security, index_code, date) WHERE code IN ('CA', 'CD');
-- date is the calculation day that took the dividend: the ex-date, or the first open after it.
CREATE TABLE index_dividends (
  index_code ${ID} NOT NULL, date date NOT NULL, sequence integer NOT NULL, security ${ID} NOT NULL,
  ex_date date NOT NULL, code text, amount numeric NOT NULL, currency text NOT NULL,
  shares numeric NOT NULL, investability numeric NOT NULL, xd numeric NOT NULL, net_xd numeric NOT NULL, ${PUBLISHED},
  PRIMARY KEY (index_code, date, sequence, from_publication)
);
-- date is the effective date.
CREATE TABLE reviews (
  index_code ${ID} NOT NULL, date date NOT NULL, kind text NOT NULL, cut_off date NOT NULL, implemented date NOT NULL,
  turnover numeric, capping_satisfied boolean,
  additions json NOT NULL, deletions json NOT NULL, reserve_list json NOT NULL, capping json, ${PUBLISHED},
  PRIMARY KEY (index_code, date, from_publication)
);
-- date is the cut-off.
CREATE TABLE announcements (
  index_code ${ID} NOT NULL, date date NOT NULL, kind ${ID} NOT NULL, effective date NOT NULL, verdicts json NOT NULL,
  ${PUBLISHED},
  PRIMARY KEY (index_code, date, kind, from_publication)
);
-- A row holds until the next.
CREATE TABLE reserve_lists (
  index_code ${ID} NOT NULL, date date NOT NULL, entries json NOT NULL, ${PUBLISHED},
  PRIMARY KEY (index_code, date, from_publication)
);
CREATE TABLE notes (
  index_code ${ID} NOT NULL, date date NOT NULL, sequence integer NOT NULL, security ${ID} NOT NULL,
  rule text NOT NULL, text text NOT NULL, ${PUBLISHED},
  PRIMARY KEY (index_code, date, sequence, from_publication)
);
-- The engine's saved state. It only saves time: any row can be worked out again from the facts.
-- A row is right for every revision from its first to its last.
CREATE TABLE checkpoints (
  owner ${ID} NOT NULL, date date NOT NULL, first_revision integer NOT NULL, last_revision integer NOT NULL,
  state bytea NOT NULL,
  PRIMARY KEY (owner, date)
);
ALTER TABLE checkpoints ALTER COLUMN state SET STORAGE EXTERNAL;`;

// Yearly chunks, since weekly ones make planning slow. The primary keys are the only indexes needed.
const HYPERTABLES = `
DO $$ BEGIN
  IF EXISTS (SELECT FROM pg_extension WHERE extname = 'timescaledb') THEN
    PERFORM create_hypertable(name::regclass, 'date', chunk_time_interval => INTERVAL '365 days',
                              create_default_indexes => false)
    FROM unnest(ARRAY['prices', 'fx', 'levels']) AS name;
  END IF;
END $$;`;

export class FactsAndResults1766188800000 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    for (const statements of [FACTS, RESULTS, HYPERTABLES]) await runner.query(statements);
  }

  down(): Promise<void> {
    return Promise.reject(new Error('Migrations only go forward. Restore a backup instead.'));
  }
}
