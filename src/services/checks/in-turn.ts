import type { Sql } from '../../store/connection/database';

/** The readers ask for many things at once, and a transaction's one connection takes a statement at a time. */
export function inTurn(sql: Sql): Sql {
  let last: Promise<unknown> = Promise.resolve();
  return {
    query<Row>(text: string, values?: readonly unknown[], name?: string): Promise<Row[]> {
      const rows = last.then(() => sql.query<Row>(text, values, name));
      last = rows.catch(() => undefined);
      return rows;
    },
  };
}
