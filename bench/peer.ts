import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { using } from './databases';
import { timed } from './processes';

const FOLDER = join(__dirname, '../../bench/peer');

// Plain tables with no revisions to filter, which is the peer's best case. The weights are worked out here, in SQL and
// apart from the core, so they also check the product's.
const TABLES = (from: string): string => `
DROP SCHEMA IF EXISTS peer CASCADE;
CREATE SCHEMA peer;
CREATE TABLE peer.levels AS
  SELECT index_code, currency, date, price, total_return, net_total_return FROM levels
  WHERE to_publication IS NULL AND date >= '${from}' ORDER BY 1, 2, 3;
ALTER TABLE peer.levels ADD PRIMARY KEY (index_code, currency, date);
CREATE TABLE peer.securities AS
  SELECT DISTINCT ON (security) security AS security_id, name FROM securities ORDER BY security, date DESC;
ALTER TABLE peer.securities ADD PRIMARY KEY (security_id);
SET work_mem = '512MB';
CREATE TABLE peer.weights AS
  WITH held AS MATERIALIZED (
    SELECT security, day::date AS date, currency, shares * investability * factor AS units
    FROM (SELECT *, lead(date, 1, (SELECT max(date) + 1 FROM closes)) OVER (PARTITION BY security ORDER BY date) AS until
          FROM holdings WHERE index_code = 'EOAS' AND to_publication IS NULL) spans,
         generate_series(date::timestamp, until - 1, '1 day') day
    WHERE shares IS NOT NULL AND extract(isodow FROM day) < 6 AND day >= '${from}'
  ), carried AS MATERIALIZED (
    SELECT date, key COLLATE "C" AS security, value::numeric AS close FROM closes, json_each_text(carried)
    WHERE index_code = 'EOAS' AND to_publication IS NULL
  ), valued AS (
    SELECT held.date, held.security, coalesce(carried.close, prices.close) * units::numeric(60, 30)
           / coalesce(per_usd, 1) / CASE WHEN held.currency IN ('GBX', 'ZAC', 'ILA') THEN 100 ELSE 1 END AS value
    FROM held LEFT JOIN carried USING (date, security) LEFT JOIN prices USING (date, security)
    LEFT JOIN fx ON fx.date = held.date
      AND fx.currency = CASE held.currency WHEN 'GBX' THEN 'GBP' WHEN 'ZAC' THEN 'ZAR' WHEN 'ILA' THEN 'ILS' ELSE held.currency END
  )
  SELECT 'EOAS' AS index_code, date, security AS security_id, round(value / sum(value) OVER (PARTITION BY date), 12) AS weight
  FROM valued ORDER BY date, weight DESC;
ALTER TABLE peer.weights ADD PRIMARY KEY (index_code, date, security_id), ADD FOREIGN KEY (security_id) REFERENCES peer.securities;
CREATE INDEX ON peer.weights (index_code, date, weight DESC, security_id);`;

/** Installs PostGraphile, makes its tables, and returns the arguments that start it. */
export async function preparePeer(url: string, from: string): Promise<string[]> {
  if (!existsSync(join(FOLDER, 'node_modules')))
    await timed('npm', ['install', '--no-package-lock', '--prefix', FOLDER]);
  await using(url, async (database) => {
    await database.query(TABLES(from));
    await database.query('VACUUM ANALYZE peer.levels, peer.securities, peer.weights');
  });
  return [join(FOLDER, 'serve.js')];
}
