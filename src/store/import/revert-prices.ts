import type { IsoDate } from '../../core/values/date';
import type { Sql } from '../connection/database';
import type { KindChange } from './revisions';

/**
 * Undoes a revision's prices with no plan, if it withdrew none and all that it wrote still stand: the change is then
 * the mirror of its own. Otherwise it does nothing, and returns nothing.
 */
export async function revertStandingPrices(
  sql: Sql,
  target: number,
  revision: number,
): Promise<KindChange | undefined> {
  const [change] = await sql.query<{ added: number; corrected: number; subjects: Record<string, IsoDate> }>(
    `SELECT added::int, corrected::int, subjects FROM revision_changes
     WHERE revision = $1 AND kind = 'prices' AND withdrawn = 0`,
    [target],
  );
  if (!change) return undefined;
  const subjects = new Map(Object.entries(change.subjects));
  const first = [...subjects.values()].sort()[0];
  const [written] = await sql.query<{ last: IsoDate; standing: number }>(
    `SELECT max(date) AS last, count(*)::int AS standing FROM prices
     WHERE from_revision = ${target} AND to_revision IS NULL AND date >= '${first}'`,
  );
  const { added, corrected } = change;
  if (written?.standing !== added + corrected) return undefined;
  const days = `date BETWEEN '${first}' AND '${written.last}'`;
  await sql.query(`UPDATE prices SET to_revision = ${revision} WHERE from_revision = ${target} AND ${days}`);
  if (corrected > 0) {
    await sql.query(
      `INSERT INTO prices (date, security, close, volume, from_revision)
       SELECT date, security, close, volume, ${revision} FROM prices WHERE to_revision = ${target} AND ${days}`,
    );
  }
  return { kind: 'prices', added: 0, corrected, withdrawn: added, unchanged: 0, subjects };
}
