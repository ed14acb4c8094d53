import { floatJumps, MOST_DAYS_EARLY, shareCount } from '../../core/checks/share-count';
import { securityRecords } from '../../store/checks/security-queries';
import { notableShareSteps } from '../../store/checks/share-queries';
import type { Recheck } from '../../store/checks/warnings';
import { earliestOf, reachBefore, type Revised, unionOf, widened } from './revised';

export async function checkShares({ sql, changed }: Revised): Promise<Recheck[]> {
  // An action bears on the counts just before it too.
  const scope = unionOf([changed.get('shares'), widened(changed.get('actions') ?? new Map(), MOST_DAYS_EARLY)]);
  if (scope.size === 0) return [];
  const since = earliestOf(scope);
  const steps = await notableShareSteps(sql, [...scope.keys()], since, reachBefore(since, 10));
  const records = await securityRecords(
    sql,
    steps.map(({ security }) => security),
  );
  const findings = steps.flatMap((step) => {
    const record = records.get(step.security)!;
    return floatJumps(record, step).concat(shareCount(record, step) ?? []);
  });
  return [{ codes: ['SHARES_JUMP', 'SHARES_DISAGREE_WITH_SPLIT', 'FLOAT_JUMP'], scope, findings }];
}
