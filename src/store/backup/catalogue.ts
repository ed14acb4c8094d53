import { escapeIdentifier } from 'pg';
import type { Sql } from '../connection/database';

export interface Table {
  readonly name: string;
  readonly columns: readonly string[];
}

export interface CatalogueTable extends Table {
  /** With its schema, quoted. */
  readonly sqlName: string;
  readonly references: readonly string[];
  readonly estimatedRows: number;
}

// Chunks of hypertables live in another schema, and are read through their parent.
const TABLES = `
  SELECT c.relname AS name, format('%I.%I', n.nspname, c.relname) AS "sqlName",
    ARRAY(SELECT attname::text FROM pg_attribute
          WHERE attrelid = c.oid AND attnum > 0 AND NOT attisdropped AND attgenerated = '' ORDER BY attnum) AS columns,
    ARRAY(SELECT r.relname::text FROM pg_constraint k JOIN pg_class r ON r.oid = k.confrelid
          WHERE k.conrelid = c.oid AND r.oid <> c.oid) AS "references",
    (SELECT sum(greatest(reltuples, 0)::float8) FROM pg_class
     WHERE oid = c.oid OR oid IN (SELECT inhrelid FROM pg_inherits WHERE inhparent = c.oid)) AS "estimatedRows"
  FROM pg_class c
  JOIN pg_namespace n ON n.oid = c.relnamespace
  JOIN pg_class m ON m.oid = 'migrations'::regclass AND m.relnamespace = c.relnamespace AND m.oid <> c.oid
  WHERE c.relkind IN ('r', 'p') AND NOT c.relispartition
    AND c.relpersistence <> 'u' AND NOT starts_with(c.relname, 'queue_')
    AND NOT EXISTS (SELECT FROM pg_depend WHERE classid = 'pg_class'::regclass AND objid = c.oid AND deptype = 'e')
  ORDER BY c.relname`;

/**
 * Every table beside `migrations`, each after the tables that it refers to. The queue's and the unlogged ones are left
 * out: they hold work in hand, which a restored store must not do again.
 */
export async function listTables(sql: Sql): Promise<CatalogueTable[]> {
  const tables = await sql.query<CatalogueTable>(TABLES);
  const seen = new Set<string>();
  const withParents = (table: CatalogueTable): CatalogueTable[] => {
    if (seen.has(table.name)) return [];
    seen.add(table.name);
    return [...tables.filter(({ name }) => table.references.includes(name)).flatMap(withParents), table];
  };
  return tables.flatMap(withParents);
}

export function columnList({ columns }: Table): string {
  return columns.map(escapeIdentifier).join(', ');
}
