import { type Kind, specOf } from '../../core/facts/kinds';
import type { Sql } from '../connection/database';

/** A row as the driver reads it, with dates and decimals as text. */
export type FactRow = Readonly<Record<string, string | null>>;

/** Where a row came from: the position of its file among those read, and its line. */
export interface Origin {
  readonly file: number;
  readonly line: number;
}

/** The names by which one kind's rows are written. */
export interface FactTable {
  readonly kind: Kind;
  /** The table's own. */
  readonly name: string;
  readonly columns: readonly string[];
  /** What is corrected or withdrawn as one. */
  readonly key: readonly string[];
  /** What tells one row from another. It is more than the key where a key has a set of rows. */
  readonly identity: readonly string[];
  /** The columns outside the identity. */
  readonly values: readonly string[];
  readonly subject: string;
  /** SQL for what a row is about. */
  readonly subjectSql: string;
  readonly dated: string;
  /** The columns that name a security of another table. */
  readonly securityColumns: readonly string[];
  /** The temporary table of rows as the files gave them. */
  readonly staged: string;
  /** The temporary table of what the revision does, each row with its `outcome`. */
  readonly pending: string;
}

/** The stored date of a security row that holds from the beginning. */
export const UNDATED = '-infinity';

export function factTable(kind: Kind): FactTable {
  const { columns: types, key, within = [], subject, otherSubject, dated } = specOf(kind);
  const columns = Object.keys(types);
  const identity = [...key, ...within];
  return {
    kind,
    // The results have a table of that name.
    name: kind === 'holdings' ? 'given_holdings' : kind,
    columns,
    key,
    identity,
    values: columns.filter((column) => !identity.includes(column)),
    subject,
    subjectSql: otherSubject ? `("${subject}" || "${otherSubject}")` : `"${subject}"`,
    dated,
    securityColumns: kind === 'securities' ? [] : columns.filter((column) => ['security', 'other'].includes(column)),
    staged: `staged_${kind}`,
    pending: `pending_${kind}`,
  };
}

/** Quoted, since `from`, `to`, `new` and `old` are columns. */
export function columnList(columns: readonly string[], alias?: string): string {
  return columns.map((column) => `${alias ? `${alias}.` : ''}"${column}"`).join(', ');
}

export function equalOn(columns: readonly string[], left: string, right: string): string {
  return columns.map((column) => `${left}."${column}" = ${right}."${column}"`).join(' AND ');
}

/** SQL for whether a staged row's file supplied a column. */
export function supplies(table: FactTable, column: string, alias: string): string {
  return `(${alias}.supplied & ${1 << table.columns.indexOf(column)} <> 0)`;
}

/** SQL for one row's columns as a FactRow. */
export function rowAsText(columns: readonly string[], alias: string): string {
  return `json_build_object(${columns.map((column) => `'${column}', ${alias}."${column}"::text`).join(', ')})`;
}

/**
 * SQL for the stored rows that stand now, as `stored`, on the dates that `relation` spans. The dates are written
 * out so that the planner reads only those days, and the cost does not grow with the history.
 */
export async function standingNear(sql: Sql, table: FactTable, relation: string): Promise<string> {
  const [span] = await sql.query<{ first: string | null; last: string | null }>(
    `SELECT min("${table.dated}") AS first, max("${table.dated}") AS last FROM ${relation}`,
  );
  if (!span?.first) return 'false';
  return `stored.to_revision IS NULL AND stored."${table.dated}" BETWEEN '${span.first}' AND '${span.last}'`;
}
