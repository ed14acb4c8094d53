import type { Standing } from './advance';
import type { IntradayLevel } from './live-state';
import type { Instant } from './london-time';

export const SAMPLE_SECONDS = 5;

/** The row that the history is owed: at once for a new status, and for a new level at most once in SAMPLE_SECONDS. */
export function intradaySample({ session, state: { day } }: Standing, now: Instant): IntradayLevel | undefined {
  if (day?.date !== session.date) return undefined;
  const { price, status, recorded } = day;
  if (recorded?.status === status && (recorded.price === price || now - recorded.time < SAMPLE_SECONDS * 1000)) {
    return undefined;
  }
  // The time is the row's key.
  return { time: Math.max(now, (recorded?.time ?? 0) + 1), price, status };
}
