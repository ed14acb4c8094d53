import type { Sql } from '../connection/database';
import type { FactTable, Origin } from './fact-table';

/** An id that files use for a security, and where they first do. */
export interface Mention extends Origin {
  readonly id: string;
  readonly column: string;
  readonly rows: number;
}

export interface KnownSecurity {
  readonly security: string;
  readonly isin: string | null;
  readonly sedol: string | null;
  readonly ticker: string | null;
  readonly country: string | null;
}

export interface CurrencySpell {
  readonly security: string;
  /** Empty if it holds from the beginning. */
  readonly from: string;
  readonly currency: string;
}

/** Each security's currencies, the earliest first. */
export function currencyHistory(sql: Sql): Promise<CurrencySpell[]> {
  return sql.query(
    `SELECT security, coalesce(to_char(date, 'YYYY-MM-DD'), '') AS "from", currency FROM securities
     WHERE to_revision IS NULL ORDER BY date`,
  );
}

/** One for each standing row, so a security that changed its codes has several. */
export function knownSecurities(sql: Sql): Promise<KnownSecurity[]> {
  return sql.query(
    'SELECT security, isin, sedol, ticker, country FROM securities WHERE to_revision IS NULL ORDER BY security',
  );
}

/** The ids in a staged column that are no security. */
export function unknownMentions(sql: Sql, { staged }: FactTable, column: string): Promise<Mention[]> {
  return sql.query(
    `SELECT id, '${column}' AS column, place[1] AS file, place[2] AS line, rows
     FROM (SELECT "${column}" AS id, min(ARRAY[file, line]) AS place, count(*)::int AS rows FROM ${staged} GROUP BY 1) ids
     WHERE id <> '' AND id NOT IN (SELECT security FROM securities WHERE to_revision IS NULL)`,
  );
}

/** Replaces staged ids by the securities that they stand for. */
export async function renameStaged(sql: Sql, table: FactTable, names: ReadonlyMap<string, string>): Promise<void> {
  for (const column of table.securityColumns) {
    await sql.query(
      `UPDATE ${table.staged} s SET "${column}" = n.security
       FROM unnest($1::text[], $2::text[]) AS n (id, security) WHERE s."${column}" = n.id`,
      [[...names.keys()], [...names.values()]],
    );
  }
}
