import type { IsoDate } from '../../core/values/date';

/** The position of the last of some ordered dates that is on or before `date`, or -1. */
export function lastOnOrBefore(dates: readonly IsoDate[], date: IsoDate): number {
  let [low, high] = [0, dates.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if ((dates[middle] as IsoDate) <= date) low = middle + 1;
    else high = middle;
  }
  return low - 1;
}
