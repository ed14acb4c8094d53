import type { Finding } from '../../core/checks/finding';
import { idReused } from '../../core/checks/id-reused';
import { priceJump } from '../../core/checks/price-jump';
import { LEAVING, type MemberRecord, type SecurityRecord } from '../../core/checks/security-record';
import type { SeriesScan, Step } from '../../core/checks/series-scan';
import { addDays, dayNumber, fromDayNumber, type IsoDate } from '../../core/values/date';
import { groupBy } from '../../core/values/order';
import { closesAround, lastClosesBefore } from '../../store/checks/price-queries';
import { actionsSince, securityRecords, withMemberships } from '../../store/checks/security-queries';
import type { Scope } from '../../store/checks/warnings';
import type { Sql } from '../../store/connection/database';
import { earliestOf, reachBefore, type Revised } from './revised';
import { unlessExcused } from './unless-excused';

/** The checks of closes that come after a long break, or after their line has left. */
export async function checkBreaks(
  { sql, priced }: Revised,
  scope: Scope,
  scans: ReadonlyMap<string, SeriesScan>,
): Promise<Finding[]> {
  if (!priced) return [];
  const days = new Map([...new Set(scope.values())].map((date) => [date, dayNumber(date)]));
  const firstDay = dayNumber(priced.first);
  // These may be back from before the days that were scanned.
  const starting = [...scans].flatMap(([security, { first }]) => {
    const since = days.get(scope.get(security)!)!;
    return first && first.day >= since && since > firstDay ? { security, first } : [];
  });
  const broken = [...scans].flatMap(([security, { breaks }]) => breaks.map((step) => ({ security, step })));
  const left = (await actionsSince(sql, reachBefore(earliestOf(scope)))).filter(
    ({ security, type }) => LEAVING.includes(type) && scope.has(security),
  );
  const records = await securityRecords(
    sql,
    [...starting, ...broken, ...left].map(({ security }) => security),
  );
  const recordsOf = (some: readonly { security: string }[]): SecurityRecord[] => [
    ...new Set(some.flatMap(({ security }) => records.get(security) ?? [])),
  ];
  const members = new Map(
    (await withMemberships(sql, recordsOf([...starting, ...broken]))).map((record) => [record.security, record]),
  );
  const wasKnown = (security: string, day: number): boolean => isKnownBy(members.get(security), fromDayNumber(day));
  const returning = starting.filter(({ security, first }) => wasKnown(security, first.day));
  for (const [day, group] of groupBy(returning, ({ first }) => first.day)) {
    const securities = group.map(({ security }) => security);
    const closes = await lastClosesBefore(sql, securities, fromDayNumber(day));
    for (const { security, first: to } of group) {
      const from = closes.get(security);
      if (from) broken.push({ security, step: { from, to } });
    }
  }
  return [
    ...broken.flatMap(({ security, step }) =>
      wasKnown(security, step.to.day) ? acrossBreak(members.get(security)!, step) : [],
    ),
    ...(await soonAfterLeaving(sql, recordsOf(left), scope)),
  ];
}

/** To find that a new listing has no earlier close is to read every price, so only a line with a past is looked up. */
function isKnownBy(record: MemberRecord | undefined, date: IsoDate): boolean {
  const since = reachBefore(date);
  if (!record) return false;
  return record.actions.some((action) => action.date < date) || record.memberships.some(({ from }) => from < since);
}

function acrossBreak(record: MemberRecord, step: Step): Finding[] {
  const date = fromDayNumber(step.to.day);
  const since = reachBefore(fromDayNumber(step.from.day));
  const left = record.actions.findLast(
    (action) => LEAVING.includes(action.type) && action.date >= since && action.date < date,
  );
  const finding = left ? idReused(record, left, step.from, step.to) : priceJump(record, step);
  return finding ? [finding] : [];
}

async function soonAfterLeaving(sql: Sql, records: readonly SecurityRecord[], scope: Scope): Promise<Finding[]> {
  const departures = records.flatMap(({ security, actions }) => {
    const since = reachBefore(reachBefore(scope.get(security)!), 1);
    return actions
      .filter(({ type, date }) => LEAVING.includes(type) && date >= since)
      .map((action) => ({ security, date: addDays(action.date, 1), action }));
  });
  const closes = await closesAround(sql, departures);
  const priced = groupBy(
    departures.map((departure, at) => ({ ...departure, ...closes[at]! })),
    ({ security }) => security,
  );
  return unlessExcused(sql, records, (record) =>
    (priced.get(record.security) ?? []).flatMap(
      ({ action, before, after }) => (after && idReused(record, action, before, after)) ?? [],
    ),
  );
}
