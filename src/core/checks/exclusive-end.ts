import { addDays, type IsoDate } from '../values/date';
import { groupBy } from '../values/order';
import type { Finding } from './finding';
import { nextWeekday } from './next-weekday';

/** Where a universe has gained members on more days than this in that long, some join on another's last day by chance. */
const QUIET_JOINING_DAYS = 4;
export const LOOK_BACK_DAYS = 90;

/** A day on which a security is first or last in a universe. */
export interface MembershipEdge {
  readonly universe: string;
  readonly security: string;
  readonly date: IsoDate;
  readonly joins: boolean;
}

/**
 * One universe's memberships that end on the day when others begin. A replacement begins the day after.
 * @param edges Less those that an action or a listing explains.
 */
export function exclusiveEnds(edges: readonly MembershipEdge[]): Finding[] {
  const byDate = (joining: boolean): Map<IsoDate, MembershipEdge[]> =>
    groupBy(
      edges.filter(({ joins }) => joins === joining),
      ({ date }) => date,
    );
  const [joiners, leavers] = [byDate(true), byDate(false)];
  const vacancies = new Map<IsoDate, number>();
  const replaced = new Map<IsoDate, number>();
  for (const [date, { length }] of leavers) {
    const next = nextWeekday(date);
    vacancies.set(next, (vacancies.get(next) ?? 0) + length);
    replaced.set(date, Math.min(length, joiners.get(next)?.length ?? 0));
  }
  const overlapping = (date: IsoDate): boolean =>
    leavers.get(date)!.length > replaced.get(date)! && (joiners.get(date)?.length ?? 0) > (vacancies.get(date) ?? 0);
  const byChance = (date: IsoDate): boolean => {
    const since = addDays(date, -LOOK_BACK_DAYS);
    const recent = (days: Iterable<IsoDate>): IsoDate[] => [...days].filter((day) => day > since && day <= date);
    const ends = recent(leavers.keys());
    const isHabit =
      ends.length > 1 && ends.filter((day) => joiners.has(day) && !replaced.get(day)).length > ends.length / 2;
    return recent(joiners.keys()).length > QUIET_JOINING_DAYS && !isHabit;
  };
  return [...leavers].flatMap(([date, leaving]) => (overlapping(date) && !byChance(date) ? leaving.map(finding) : []));
}

function finding({ security: subject, date }: MembershipEdge): Finding {
  const message =
    `${subject} has a membership that ends on ${date}, a day on which others begin, so they overlap for a day. ` +
    '`to` is the last day in: if the source gives the first day out, move each `to` back by a day.';
  return { code: 'MEMBERSHIP_END_EXCLUSIVE', subject, date, message };
}
