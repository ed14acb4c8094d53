import { applyAction, inOrderOfApplication } from '../actions/apply-action';
import type { Action, Profile } from '../facts/facts';
import type { ActionType } from '../facts/vocabulary';
import { type Line, newLine, setClose } from '../market/line';
import type { Pairs } from '../market/pairs';
import type { Currency } from '../values/currency';
import { addDays, type IsoDate } from '../values/date';
import { type Decimal, decimal, type DecimalText, ONE } from '../values/decimal';
import type { Rates } from '../values/rates';

/** The actions that change the price of a share without changing what its holder has. */
export const ADJUSTING_ACTIONS: readonly ActionType[] = [
  'split',
  'consolidation',
  'scrip',
  'rights',
  'capital_repayment',
  'adjustment',
  'spin_off',
];

export interface DatedClose {
  readonly date: IsoDate;
  readonly close: DecimalText;
}

/** An action with the last closes before its ex-date, and the first on or after it, of its line and of `other`. */
export interface PricedAction extends Action {
  readonly before: DatedClose;
  readonly after: DatedClose;
  readonly otherBefore?: DatedClose;
  readonly otherAfter?: DatedClose;
}

export interface Reference {
  profileOn(security: string, date: IsoDate): Profile;
  ratesOn(date: IsoDate): Rates;
}

/** What a close before `date`, and after the ex-date before that, is multiplied by to compare with today's. */
export interface Adjustment {
  readonly date: IsoDate;
  readonly factor: Decimal;
}

/**
 * One line's adjustments, oldest first. Each action's own factor is the adjusted previous close ÷ the previous close,
 * by the rules that an index follows: in a 1-for-4 rights issue at 50, a close of 100 becomes 90, so it is 0.9.
 */
export function adjustmentsFor(actions: readonly PricedAction[], reference: Reference): Adjustment[] {
  const steps: Adjustment[] = [];
  let carried = { since: '', factor: ONE };
  for (const action of inOrderOfApplication(actions) as PricedAction[]) {
    // With no trade between two actions, the second starts from the price that the first left.
    const sinceTrade = carried.since === action.before.date ? carried.factor : ONE;
    const factor = factorOf(action, sinceTrade, reference);
    carried = { since: action.before.date, factor: sinceTrade.times(factor) };
    steps.push({ date: action.date, factor });
  }
  let later = ONE;
  return steps
    .toReversed()
    .map(({ date, factor }) => ({ date, factor: (later = later.times(factor)) }))
    .reverse();
}

function factorOf(action: PricedAction, sinceTrade: Decimal, reference: Reference): Decimal {
  const { date, security, other, before, after, otherBefore, otherAfter } = action;
  const rates = reference.ratesOn(addDays(date, -1));
  const valueIn = (currency: Currency, id: string, priced: DatedClose, at = rates): Decimal =>
    at.rate(reference.profileOn(id, priced.date).currency, currency, id).times(priced.close);
  const lineAt = (id: string, previous?: DatedClose, scale = ONE): Line => {
    const line = newLine(id);
    line.profile = reference.profileOn(id, date);
    line.lastTraded = previous?.date;
    setClose(line, previous && valueIn(line.profile.currency, id, previous).times(scale).toString());
    return line;
  };
  const line = lineAt(security, before, sinceTrade);
  const previous = decimal(line.close ?? '0');
  if (previous.isZero()) return ONE;
  const pairs: Pairs = new Map();
  applyAction({ action, line, date, rates, pairs, lineOf: (id) => lineAt(id, otherBefore) });
  if (!pairs.has(security) || !other || !otherAfter) return decimal(line.close ?? '0').div(previous);

  // A spin-off with no price is worth what it first trades at, and the parent keeps its part of the two together.
  const { currency } = reference.profileOn(security, after.date);
  const spunOff = valueIn(currency, other, otherAfter, reference.ratesOn(otherAfter.date));
  const together = spunOff
    .times(action.new ?? 1)
    .div(action.old ?? 1)
    .plus(after.close);
  return together.isZero() ? ONE : decimal(after.close).div(together);
}
