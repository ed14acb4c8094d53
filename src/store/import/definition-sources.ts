import type { Sql } from '../connection/database';
import { atRevision } from '../snapshot/visibility';
import { BEGINNING, type KindChange } from './revisions';

/** The YAML of each imported definition that stands at a revision, by code. */
export async function definitionSources(sql: Sql, revision: number): Promise<Map<string, string>> {
  const rows = await sql.query<{ code: string; source: string }>(
    `SELECT code, source FROM definitions WHERE ${atRevision('$1')} ORDER BY code`,
    [revision],
  );
  return new Map(rows.map(({ code, source }) => [code, source]));
}

export async function lastRevisionOfDefinition(sql: Sql, code: string): Promise<number> {
  const [last] = await sql.query<{ revision: number }>(
    'SELECT max(coalesce(to_revision, from_revision)) AS revision FROM definitions WHERE code = $1',
    [code],
  );
  return last!.revision;
}

/** Stores the YAML wanted for each code. Undefined withdraws the definition. */
export async function writeDefinitions(
  sql: Sql,
  revision: number,
  wanted: ReadonlyMap<string, string | undefined>,
): Promise<KindChange> {
  const stored = await definitionSources(sql, revision - 1);
  const change = { added: 0, corrected: 0, withdrawn: 0, unchanged: 0, subjects: new Map<string, string>() };
  for (const [code, source] of wanted) {
    if (source === stored.get(code)) {
      change.unchanged++;
      continue;
    }
    change[source === undefined ? 'withdrawn' : stored.has(code) ? 'corrected' : 'added']++;
    change.subjects.set(code, BEGINNING);
    await sql.query('UPDATE definitions SET to_revision = $1 WHERE code = $2 AND to_revision IS NULL', [
      revision,
      code,
    ]);
    if (source === undefined) continue;
    await sql.query('INSERT INTO definitions (code, source, from_revision) VALUES ($1, $2, $3)', [
      code,
      source,
      revision,
    ]);
  }
  return { kind: 'definitions', ...change };
}
