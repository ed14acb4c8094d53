import type { Sql } from '../connection/database';

/** Accepts the warnings with these digests. Returns how many did not have this note already. */
export async function writeAcceptances(
  sql: Sql,
  revision: number,
  digests: readonly string[],
  note: string,
): Promise<number> {
  const values = [revision, digests, note];
  await sql.query(
    'UPDATE warning_acceptances SET to_revision = $1 WHERE to_revision IS NULL AND warning = ANY ($2) AND note <> $3',
    values,
  );
  const added = await sql.query(
    `INSERT INTO warning_acceptances (warning, note, from_revision)
     SELECT DISTINCT digest, $3, $1::int FROM unnest($2::text[]) digest
     WHERE digest NOT IN (SELECT warning FROM warning_acceptances WHERE to_revision IS NULL) RETURNING warning`,
    values,
  );
  return added.length;
}
