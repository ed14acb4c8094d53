import { inOrderOfApplication } from '../actions/apply-action';
import type { Action } from '../facts/facts';
import type { IsoDate } from '../values/date';
import type { DecimalText } from '../values/decimal';
import { compareText } from '../values/order';

export interface Suspensions {
  readonly suspended: ReadonlySet<string>;
  /** A suspension's stated price is that day's close, so it is not yet in the opening prices. */
  readonly statedPrices: ReadonlyMap<string, DecimalText>;
}

/** @param actions The suspensions up to the open after `lastDate`, and the resumptions and departures that end them. */
export function suspensionsAfter(lastDate: IsoDate, actions: readonly Action[]): Suspensions {
  const suspended = new Set<string>();
  const statedPrices = new Map<string, DecimalText>();
  for (const { security, type, date, price } of inOrderOfApplication(actions).sort(byDate)) {
    if (type !== 'suspension') {
      suspended.delete(security);
      continue;
    }
    suspended.add(security);
    if (date > lastDate && price !== undefined) statedPrices.set(security, price);
  }
  return { suspended, statedPrices };
}

function byDate(a: Action, b: Action): number {
  return compareText(a.date, b.date);
}
