import { exclusiveEnds, LOOK_BACK_DAYS } from '../../core/checks/exclusive-end';
import { groupBy } from '../../core/values/order';
import { CAUSE_DAYS, membershipEdgesSince } from '../../store/checks/membership-queries';
import type { Recheck } from '../../store/checks/warnings';
import { knownSecurities } from '../../store/import/staged-securities';
import { earliestOf, reachBefore, type Revised, unionOf } from './revised';

/** One security's first day bears on another's last, so all are checked from the earliest change. */
export async function checkMemberships({ sql, changed }: Revised): Promise<Recheck[]> {
  const touched = unionOf([changed.get('universes'), changed.get('actions')]);
  if (touched.size === 0) return [];
  const since = reachBefore(earliestOf(touched), 2 * CAUSE_DAYS);
  const edges = await membershipEdgesSince(sql, reachBefore(since, LOOK_BACK_DAYS));
  const findings = [...groupBy(edges, ({ universe }) => universe).values()].flatMap(exclusiveEnds);
  const scope = new Map((await knownSecurities(sql)).map(({ security }) => [security, since]));
  return [{ codes: ['MEMBERSHIP_END_EXCLUSIVE'], scope: unionOf([scope, touched]), findings }];
}
