import { LEAST_CHANGE, LEAST_FLOAT_JUMP, type SharesStep } from '../../core/checks/share-count';
import type { IsoDate } from '../../core/values/date';
import type { Sql } from '../connection/database';

const COLUMNS = ['date', 'shares', 'free_float', 'foreign_limit'];

/**
 * These securities' shares rows from a date on, each with the one before it, where the pair is worth a closer look.
 * @param near Rows are read from here, and from further back only for a security that has none between the two dates.
 */
export function notableShareSteps(
  sql: Sql,
  securities: readonly string[],
  since: IsoDate,
  near: IsoDate,
): Promise<SharesStep[]> {
  const row = (prefix: string): string =>
    `json_build_object(${COLUMNS.map((column) => `'${column}', ${prefix}${column}`).join(', ')})`;
  const moved = (column: string, times: number, blank = 'NULL'): string =>
    `greatest(${column}, coalesce(last_${column}, ${blank})) >= ${times} * least(${column}, coalesce(last_${column}, ${blank}))`;
  const actionOf = (column: string): string =>
    `EXISTS (SELECT FROM actions a WHERE a.${column} = step.security AND a.to_revision IS NULL AND a."new" IS NOT NULL
               AND a.ex_date > last_date AND a.ex_date <= date)`;
  return sql.query(
    `WITH recent AS MATERIALIZED (
       SELECT security, ${COLUMNS.join()} FROM shares WHERE to_revision IS NULL AND date >= $3 AND security = ANY ($1)),
     lacking AS MATERIALIZED (
       SELECT ARRAY(SELECT security FROM recent GROUP BY security HAVING min(date) >= $2) AS securities),
     earlier AS (
       SELECT DISTINCT ON (security) security, ${COLUMNS.join()} FROM shares
       WHERE to_revision IS NULL AND date < $3 AND (SELECT securities <> '{}' FROM lacking)
         AND security IN (SELECT unnest(securities) FROM lacking)
       ORDER BY security, date DESC),
     step AS MATERIALIZED (
       SELECT * FROM (
         SELECT *, ${COLUMNS.map((column) => `lag(${column}) OVER counted AS last_${column}`).join(', ')}
         FROM (TABLE recent UNION ALL TABLE earlier) known WINDOW counted AS (PARTITION BY security ORDER BY date)) paired
       WHERE date >= $2 AND last_date IS NOT NULL),
     acted AS (SELECT * FROM step WHERE ${actionOf('security')}),
     notable AS (
       TABLE acted UNION SELECT * FROM step
       WHERE ${moved('shares', LEAST_CHANGE)} OR ${moved('free_float', LEAST_FLOAT_JUMP, '1')}
          OR ${moved('foreign_limit', LEAST_FLOAT_JUMP)} OR (free_float IS NULL AND last_free_float < 1))
     SELECT security, ${row('last_')} AS "from", ${row('')} AS "to", paid IS NOT NULL AS "paidInShares"
     FROM notable LEFT JOIN (SELECT security, date, true AS paid FROM notable step WHERE ${actionOf('other')}) buyers
       USING (security, date)`,
    [securities, since, near],
  );
}
