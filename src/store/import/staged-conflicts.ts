import type { Sql } from '../connection/database';
import { columnList, equalOn, type FactRow, type FactTable, type Origin, rowAsText, supplies } from './fact-table';

/** Two staged rows that give one key different values. */
export interface Conflict {
  readonly key: FactRow;
  readonly column: string;
  readonly first: Origin & { readonly value: string | null };
  readonly second: Origin & { readonly value: string | null };
}

/** An empty cell is a value; a column that a file lacks is not. */
export async function stagedConflicts(sql: Sql, table: FactTable, limit: number): Promise<Conflict[]> {
  const { staged, identity, values } = table;
  const key = columnList(identity);
  const repeats = await sql.query(`SELECT FROM ${staged} GROUP BY ${key} HAVING count(*) > 1 LIMIT 1`);
  if (repeats.length === 0) return [];
  const conflicts: Conflict[] = [];
  for (const column of values) {
    const place = (alias: string): string =>
      `json_build_object('file', ${alias}.file, 'line', ${alias}.line, 'value', ${alias}."${column}"::text)`;
    const found = await sql.query<Conflict>(
      `WITH given AS (SELECT * FROM ${staged} s WHERE ${supplies(table, column, 's')}),
            earliest AS (SELECT DISTINCT ON (${key}) * FROM given ORDER BY ${key}, file, line)
       SELECT ${rowAsText(identity, 'a')} AS key, '${column}' AS column, ${place('a')} AS first, ${place('b')} AS second
       FROM earliest a JOIN given b ON ${equalOn(identity, 'a', 'b')}
       WHERE a."${column}" IS DISTINCT FROM b."${column}"
       ORDER BY b.file, b.line LIMIT $1`,
      [limit],
    );
    conflicts.push(...found);
  }
  return conflicts;
}
