import type { IsoDate } from '../../../core/values/date';
import { Decimal, type DecimalText, decimal } from '../../../core/values/decimal';
import { isSuspension } from '../../../formats/tracker/notes';
import { ACTION_CODES, type AmendmentRow } from '../../../formats/tracker/sections';
import type { Fact } from '../../../store/tracker/draft-facts';
import { type DerivedRows, type LineDay, originOf, roundsTo } from './derived-rows';

const WEIGHT_PLACES = 8;
const CHANGES_CAPITAL = ['CA', 'IS', 'IC', ...ACTION_CODES];

/**
 * Turns a line's amendments of one day into one shares row. What they leave empty is carried forward.
 *
 * @param history Its shares rows, oldest first. The new one is added.
 * @param actions All that name it, on either side.
 */
export function deriveShares(day: LineDay, history: Fact[], actions: readonly Fact[], derived: DerivedRows): void {
  const { security, date, amendments } = day;
  const rows = amendments.filter(changesCapital);
  const last = rows.at(-1);
  if (!last) return;
  const origin = originOf(day, last);
  const given = (now: 'newShares' | 'newWeight', before: 'previousShares' | 'previousWeight'): string | undefined =>
    rows.findLast((row) => row[now] !== undefined)?.[now] ?? rows.find((row) => row[before] !== undefined)?.[before];

  const current = history.findLast((row) => (row.date as IsoDate) <= date);
  const carried = current && carriedShares(current, date, actions);
  const count = given('newShares', 'previousShares');
  const shares = count === undefined || roundsTo(carried, count, 0) ? carried : count;
  const weight = given('newWeight', 'previousWeight');
  if (count === undefined && rows.some(({ code }) => ['SB', 'CN', 'CI', 'RI', 'IS'].includes(code))) {
    const cause = `The row gives no new share count for ${security}, so the one on file is carried forward.`;
    derived.warning(origin, { cause, remedy: 'If it changes, add a shares row for this day.' });
  }
  if (shares === undefined) {
    if (weight === undefined) return;
    const cause = `The row gives no share count for ${security}, and none can be carried forward to ${date}.`;
    return derived.error(origin, { cause, remedy: 'Add a shares row for it, dated that day.' });
  }

  const fact = { date, security, shares, ...floatOf(current, weight) };
  const next = history.find((row) => (row.date as IsoDate) > date);
  const undone = (['shares', 'free_float'] as const).find(
    (column) => current && next && fact[column] !== current[column] && next[column] === current[column],
  );
  if (undone && current?.date !== date) {
    const cause = `${security}'s shares row of ${next?.date} has its former ${undone}, and so undoes this change.`;
    derived.warning(origin, { cause, remedy: 'If it came from a later tracker file, revert that import and redo it.' });
  }
  // The files of two indices can both amend a line.
  if (current?.date === date) return derived.add('shares', Object.assign(current, fact), origin);
  history.splice(next ? history.indexOf(next) : history.length, 0, fact);
  derived.add('shares', fact, origin);
}

export function changesCapital(row: AmendmentRow): boolean {
  if (row.code === 'CD' || isSuspension(row)) return false;
  const { previousShares, newShares, previousWeight, newWeight } = row;
  const differs = (before?: string, after?: string): boolean => after !== undefined && after !== before;
  return CHANGES_CAPITAL.includes(row.code) || differs(previousShares, newShares) || differs(previousWeight, newWeight);
}

/** Investability is the lower of free float and foreign limit. Both stay as they are if they give the weight. */
function floatOf(current: Fact | undefined, percent: DecimalText | undefined): Fact & { free_float?: string } {
  const { free_float, foreign_limit } = current ?? {};
  if (percent === undefined) return { free_float, foreign_limit };
  const weight = decimal(percent).div(100);
  const held = Decimal.min(free_float ?? 1, foreign_limit ?? 1).toString();
  if (current && roundsTo(held, weight.toString(), WEIGHT_PLACES)) return { free_float, foreign_limit };
  return { free_float: weight.toString(), foreign_limit: weight.lte(foreign_limit ?? 1) ? foreign_limit : undefined };
}

/** A count carries through actions. Undefined after one whose effect depends on prices or on another line. */
function carriedShares(row: Fact, date: IsoDate, actions: readonly Fact[]): DecimalText | undefined {
  let shares = decimal(row.shares as DecimalText);
  for (const { ex_date: exDate = '', type, other, new: given, old: held } of actions) {
    if (exDate <= (row.date as IsoDate) || exDate > date || !given || !held) continue;
    if (type === 'rights' || other === row.security) return undefined;
    if (type === 'split' || type === 'consolidation') shares = shares.times(given).div(held);
    if (type === 'scrip') shares = shares.times(decimal(given).plus(held)).div(held);
  }
  return shares.toString();
}
