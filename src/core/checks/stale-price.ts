import { addDays, type IsoDate } from '../values/date';
import type { Finding } from './finding';
import { hasLeftUniverses, LEAVING, type MemberRecord, SUSPENDING } from './security-record';
import { REACH_DAYS, type SeriesScan } from './series-scan';
import { staleSeries } from './stale-series';

/** Stale prices of a security that should be trading: it is not suspended, gone, or out of its universes. */
export function stalePrices(record: MemberRecord, scan: SeriesScan, lastDay: number): Finding[] {
  return staleSeries('price', record.security, scan, lastDay).filter(({ date }) => shouldTrade(record, date!));
}

function shouldTrade(record: MemberRecord, date: IsoDate): boolean {
  const past = record.actions.filter((action) => action.date <= date);
  const suspended = past.findLast(({ type }) => SUSPENDING.includes(type))?.type === 'suspension';
  const left = past.some((action) => LEAVING.includes(action.type) && action.date >= addDays(date, -REACH_DAYS));
  return !suspended && !left && !hasLeftUniverses(record, date);
}
