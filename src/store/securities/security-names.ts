import type { Sql } from '../connection/database';

export interface SecurityNames {
  readonly security: string;
  readonly names: readonly string[];
}

/** Everything that each security has been called up to a revision, in rows that stand or not. */
export function readSecurityNames(sql: Sql, revision: number): Promise<SecurityNames[]> {
  return sql.query(
    `SELECT security, array_agg(DISTINCT called) AS names
     FROM securities, unnest(ARRAY[security, name, company, isin, sedol, cusip, ticker]) AS called
     WHERE from_revision <= $1 AND called <> '' GROUP BY security`,
    [revision],
  );
}
