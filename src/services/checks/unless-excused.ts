import type { Finding } from '../../core/checks/finding';
import type { MemberRecord, SecurityRecord } from '../../core/checks/security-record';
import { withMemberships } from '../../store/checks/security-queries';
import type { Sql } from '../../store/connection/database';

/**
 * Runs a check in which memberships can excuse a finding, and never cause one. They are slow to read where universes are
 * many, so that is done only for a security that would have a finding if it had never been in any.
 */
export async function unlessExcused(
  sql: Sql,
  records: Iterable<SecurityRecord>,
  check: (record: MemberRecord) => Finding[],
): Promise<Finding[]> {
  const doubted = [...records].filter((record) => check({ ...record, memberships: [] }).length > 0);
  return (await withMemberships(sql, doubted)).flatMap(check);
}
