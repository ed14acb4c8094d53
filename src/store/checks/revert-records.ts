import type { Sql } from '../connection/database';

/** The tables that are revised like the facts, each with its key and its other columns. */
const RECORDS = {
  file_findings: { key: 'subject, code, written', values: 'date, message' },
  warning_acceptances: { key: 'warning', values: 'note' },
};

/** Closes what `target` added, and puts back what it closed. Returns the first column of each key that it changed. */
export async function revertRecords(
  sql: Sql,
  table: keyof typeof RECORDS,
  target: number,
  revision: number,
): Promise<string[]> {
  const { key, values } = RECORDS[table];
  const columns = `${key}, ${values}`;
  const closed = await sql.query<object>(
    `WITH closed AS (
       UPDATE ${table} SET to_revision = $2
       WHERE to_revision IS NULL AND (${columns}) IN (SELECT ${columns} FROM ${table} WHERE from_revision = $1)
       RETURNING ${key})
     SELECT * FROM closed`,
    [target, revision],
  );
  const restored = await sql.query<object>(
    `INSERT INTO ${table} (${columns}, from_revision) SELECT ${columns}, $2 FROM ${table}
     WHERE to_revision = $1 AND (${key}) NOT IN (SELECT ${key} FROM ${table} WHERE to_revision IS NULL)
     ON CONFLICT DO NOTHING RETURNING ${key}`,
    [target, revision],
  );
  return [...closed, ...restored].map((row) => String(Object.values(row)[0]));
}
