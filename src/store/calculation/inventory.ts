import { STORED_NUMBER } from '../../core/attributes/attribute-of';
import { type Kind, KIND_NAMES } from '../../core/facts/kinds';
import type { IsoDate } from '../../core/values/date';
import type { Sql } from '../connection/database';
import { factTable } from '../import/fact-table';
import { atRevision } from '../snapshot/visibility';

/** What a revision holds, in outline. */
export interface Inventory {
  readonly kinds: readonly Kind[];
  readonly universes: readonly string[];
  readonly calendars: readonly string[];
  readonly attributes: readonly string[];
  readonly interestRates: readonly string[];
  /** The indices that have rows of each kind, with the last date of each one's levels. */
  readonly weights: readonly string[];
  readonly holdings: readonly string[];
  readonly levels: readonly [index: string, lastDate: IsoDate][];
  /** The first date with a price or an action: nothing before it depends on the order of days. */
  readonly firstDate: IsoDate | null;
  readonly lastPriced: IsoDate | null;
}

const STANDING = atRevision('$1');

/** SQL for the names that stand in an indexed column. It steps from each to the next, and reads none of the rows between. */
function namesIn(table: string, column: string): string {
  const first = (where: string): string =>
    `(SELECT ${column} FROM ${table} WHERE ${where} AND ${STANDING} ORDER BY 1 LIMIT 1)`;
  return `WITH RECURSIVE names (name) AS (
            SELECT ${first('true')} UNION ALL SELECT ${first(`${column} > name`)} FROM names WHERE name IS NOT NULL)
          SELECT name FROM names WHERE name IS NOT NULL`;
}

export async function readInventory(sql: Sql, revision: number): Promise<Inventory> {
  const kinds = KIND_NAMES.map((kind) => `(SELECT '${kind}' FROM ${factTable(kind).name} WHERE ${STANDING} LIMIT 1)`);
  const [inventory] = await sql.query<Inventory>(
    `SELECT array_remove(ARRAY[${kinds.join(', ')}], NULL) AS kinds,
            ARRAY(SELECT DISTINCT universe FROM universes WHERE ${STANDING} ORDER BY 1) AS universes,
            ARRAY(SELECT DISTINCT calendar FROM holidays WHERE ${STANDING} ORDER BY 1) AS calendars,
            ARRAY(${namesIn('attributes', 'attribute')}) AS attributes,
            ARRAY(${namesIn('interest_rates', 'series')}) AS "interestRates",
            ARRAY(${namesIn('weights', 'index')}) AS weights,
            ARRAY(${namesIn('given_holdings', 'index')}) AS holdings,
            (SELECT coalesce(json_agg(json_build_array(
                      name, (SELECT max(date) FROM index_levels WHERE index = name AND ${STANDING}))), '[]')
             FROM (${namesIn('index_levels', 'index')}) loaded) AS levels,
            least((SELECT date FROM prices WHERE ${STANDING} ORDER BY date LIMIT 1),
                  (SELECT min(ex_date) FROM actions WHERE ${STANDING})) AS "firstDate",
            (SELECT date FROM prices WHERE ${STANDING} ORDER BY date DESC LIMIT 1) AS "lastPriced"`,
    [revision],
  );
  return inventory as Inventory;
}

/** 0 in an empty store. */
export async function latestRevision(sql: Sql): Promise<number> {
  const [row] = await sql.query<{ id: number | null }>('SELECT max(id) AS id FROM revisions');
  return row?.id ?? 0;
}

/** Rows that stand, by kind, from each revision's own counts. */
export function readRowCounts(sql: Sql): Promise<{ kind: string; rows: number }[]> {
  return sql.query('SELECT kind, sum(added - withdrawn)::float8 AS rows FROM revision_changes GROUP BY kind');
}

export interface RevisionEntry {
  readonly revision: number;
  readonly importedAt: Date;
  readonly action: string;
  readonly reverts: number | null;
  readonly files: readonly string[];
  readonly madeBy: string | null;
}

export function readRecentRevisions(sql: Sql, count: number): Promise<RevisionEntry[]> {
  return sql.query(
    `SELECT id AS revision, created_at AS "importedAt", action, reverts, jsonb_path_query_array(files, '$[*].name') AS files,
            made_by AS "madeBy"
     FROM revisions ORDER BY id DESC LIMIT $1`,
    [count],
  );
}

/** Whether any value of a loaded attribute is a number. */
export async function hasNumbers(sql: Sql, revision: number, attribute: string): Promise<boolean> {
  const rows = await sql.query(`SELECT FROM attributes WHERE attribute = $2 AND value ~ $3 AND ${STANDING} LIMIT 1`, [
    revision,
    attribute,
    STORED_NUMBER.source,
  ]);
  return rows.length > 0;
}

export async function readSecurityIds(sql: Sql, revision: number): Promise<string[]> {
  const rows = await sql.query<{ security: string }>(
    `SELECT DISTINCT security FROM securities WHERE ${STANDING} ORDER BY 1`,
    [revision],
  );
  return rows.map(({ security }) => security);
}

export async function readAttributeNames(sql: Sql, revision: number): Promise<string[]> {
  const [row] = await sql.query<{ names: string[] }>(`SELECT ARRAY(${namesIn('attributes', 'attribute')}) AS names`, [
    revision,
  ]);
  return row?.names ?? [];
}
