import type { ActionType } from '../facts/vocabulary';
import type { Currency } from '../values/currency';
import { fromDayNumber, type IsoDate } from '../values/date';
import type { Step } from './series-scan';

export interface RecordedAction {
  readonly date: IsoDate;
  readonly type: ActionType;
  readonly new: number | null;
  readonly old: number | null;
  readonly price: number | null;
  readonly amount: number | null;
  readonly other: string;
  /** Of `price` and `amount`, where it is stated. */
  readonly currency: Currency | null;
}

export interface RecordedDividend {
  readonly security: string;
  readonly date: IsoDate;
  readonly amount: number;
  readonly currency: Currency | null;
  readonly code: string;
  readonly basis: 'new' | 'old' | null;
}

/** Units of `to` for one of `from` on a date, or NaN if a rate is missing. */
export type RateOn = (date: IsoDate, from: Currency, to: Currency) => number;

export const LEAVING: readonly ActionType[] = ['conversion', 'takeover', 'delisting'];
export const SUSPENDING: readonly ActionType[] = ['suspension', 'resumption'];

/** What is on file about a security that could explain its prices. Each list is in date order. */
export interface SecurityRecord {
  readonly security: string;
  readonly currencies: readonly { readonly date: IsoDate; readonly currency: Currency }[];
  readonly actions: readonly RecordedAction[];
}

/** The same, with its spans in any universe. */
export interface MemberRecord extends SecurityRecord {
  readonly memberships: readonly { readonly from: IsoDate; readonly to: IsoDate | null }[];
}

export function currencyOn({ currencies }: SecurityRecord, date: IsoDate): Currency {
  return (currencies.findLast((row) => row.date <= date) ?? currencies[0]!).currency;
}

/** Whether it has been in a universe and is now in none. One that has never been in any may be about to join. */
export function hasLeftUniverses({ memberships }: MemberRecord, date: IsoDate): boolean {
  const begun = memberships.filter(({ from }) => from <= date);
  return begun.length > 0 && begun.every(({ to }) => to !== null && to < date);
}

/** The actions that take effect between a step's two closes. */
export function actionsWithin({ actions }: SecurityRecord, { from, to }: Step): RecordedAction[] {
  const [after, until] = [fromDayNumber(from.day), fromDayNumber(to.day)];
  return actions.filter(({ date }) => date > after && date <= until);
}

/** What an action divides the price by, if that is all that it does. */
export function splitFactor(action: RecordedAction): number | undefined {
  const ratio = (action.new ?? NaN) / (action.old ?? NaN);
  if (action.type === 'scrip') return 1 + ratio;
  return action.type === 'split' || action.type === 'consolidation' ? ratio : undefined;
}

/** What the splits among these actions together divide the price by. */
export function splitsFactor(actions: readonly RecordedAction[]): number {
  return actions.reduce((factor, action) => factor * (splitFactor(action) ?? 1), 1);
}

/** As in "split of 2 for 1 on 2024-06-19". */
export function describeAction(action: RecordedAction): string {
  const terms = action.new && action.old ? ` of ${action.new} for ${action.old}` : '';
  return `${describeType(action.type)}${terms} on ${action.date}`;
}

export function describeType(type: string): string {
  return { rights: 'rights issue', scrip: 'scrip issue', spin_off: 'spin-off' }[type] ?? type.replace('_', ' ');
}
