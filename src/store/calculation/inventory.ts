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
  /** The first date with a price or an action: nothing before it depends on the order of days. */
  readonly firstDate: IsoDate | null;
  readonly lastPriced: IsoDate | null;
}

const STANDING = atRevision('$1');

export async function readInventory(sql: Sql, revision: number): Promise<Inventory> {
  const kinds = KIND_NAMES.map((kind) => `(SELECT '${kind}' FROM ${factTable(kind).name} WHERE ${STANDING} LIMIT 1)`);
  const [inventory] = await sql.query<Inventory>(
    `SELECT array_remove(ARRAY[${kinds.join(', ')}], NULL) AS kinds,
            ARRAY(SELECT DISTINCT universe FROM universes WHERE ${STANDING} ORDER BY 1) AS universes,
            ARRAY(SELECT DISTINCT calendar FROM holidays WHERE ${STANDING} ORDER BY 1) AS calendars,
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
