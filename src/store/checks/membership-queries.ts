import type { MembershipEdge } from '../../core/checks/exclusive-end';
import type { IsoDate } from '../../core/values/date';
import type { Sql } from '../connection/database';

/** An action this near a membership's edge is the cause of it. */
export const CAUSE_DAYS = 4;

/**
 * The first and last days of memberships, from a date on. A line that is spun off or newly listed takes no other's
 * place, and one that an action removes has left whatever its `to`, so those edges are left out.
 */
export function membershipEdgesSince(sql: Sql, since: IsoDate): Promise<MembershipEdge[]> {
  return sql.query(
    `SELECT universe, security, "from" AS date, true AS joins FROM universes u
     WHERE to_revision IS NULL AND "from" >= $1
       AND NOT EXISTS (SELECT FROM actions WHERE to_revision IS NULL AND other = u.security
                         AND type IN ('spin_off', 'conversion') AND abs(ex_date - "from") <= ${CAUSE_DAYS})
       AND NOT EXISTS (SELECT FROM securities s WHERE s.to_revision IS NULL AND s.security = u.security
                         AND abs(listed - "from") <= ${CAUSE_DAYS})
     UNION ALL
     SELECT universe, security, "to", false FROM universes u
     WHERE to_revision IS NULL AND "to" >= $1 AND "to" > "from" AND "to" < '9999-01-01'
       AND NOT EXISTS (SELECT FROM actions a WHERE a.to_revision IS NULL AND a.security = u.security
                         AND type IN ('conversion', 'takeover', 'delisting') AND ex_date <= "to" + 1
                         AND ex_date >= "to" - ${CAUSE_DAYS})`,
    [since],
  );
}
