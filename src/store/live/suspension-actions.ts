import type { Action } from '../../core/facts/facts';
import type { IsoDate } from '../../core/values/date';
import type { Sql } from '../connection/database';
import { atRevision } from '../snapshot/visibility';

const DEPARTURES = `'delisting', 'takeover', 'conversion'`;

/**
 * These lines' spin-offs, and what starts and ends their suspensions, up to a date. A suspension of a line that had left
 * the market does not count.
 */
export async function readSuspensionActions(
  sql: Sql,
  revision: number,
  securities: readonly string[],
  through: IsoDate,
): Promise<Action[]> {
  const rows = await sql.query<{ action: Action }>(
    `SELECT json_strip_nulls(json_build_object('date', ex_date, 'security', security, 'type', type, 'other', nullif(other, '')))
            AS action
     FROM actions a
     WHERE type IN ('spin_off', 'suspension', 'resumption', ${DEPARTURES}) AND security = ANY($2) AND ex_date <= $3
       AND ${atRevision('$1', 'a')}
       AND (type <> 'suspension' OR NOT EXISTS (
         SELECT FROM actions gone
         WHERE gone.security = a.security AND gone.type IN (${DEPARTURES}) AND gone.ex_date <= a.ex_date
           AND ${atRevision('$1', 'gone')}
           AND (SELECT true FROM prices p
                WHERE p.security = a.security AND p.date > gone.ex_date AND p.date < a.ex_date AND ${atRevision('$1', 'p')}
                LIMIT 1) IS NULL))`,
    [revision, securities, through],
  );
  return rows.map(({ action }) => action);
}
