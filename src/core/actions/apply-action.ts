import type { Action } from '../facts/facts';
import { ACTION_TYPES, type ActionType } from '../facts/vocabulary';
import { currencyOn } from '../market/line';
import type { LineEvent } from '../market/line-event';
import type { DecimalText } from '../values/decimal';
import { compareText } from '../values/order';
import type { ActionContext } from './action-context';
import { adjustment } from './adjustment';
import { capitalRepayment } from './capital-repayment';
import { conversion } from './conversion';
import { delisting } from './delisting';
import { rights } from './rights';
import { scrip } from './scrip';
import { spinOff } from './spin-off';
import { split } from './split';
import { resumption, suspension } from './suspension';
import { takeover } from './takeover';
import { statedValue, valueUnvalued } from './value-unvalued';

const EXCHANGES = 7;

/** These make sense for a line whose value is not known. */
const NEED_NO_VALUE: readonly ActionType[] = ['split', 'consolidation', 'scrip', 'suspension', 'resumption'];

/** The actions of one date are applied turn by turn. */
const ACTIONS: Record<ActionType, { turn: number; apply: (context: ActionContext) => LineEvent[] }> = {
  split: { turn: 1, apply: split },
  consolidation: { turn: 1, apply: split },
  scrip: { turn: 2, apply: scrip },
  rights: { turn: 3, apply: rights },
  capital_repayment: { turn: 4, apply: capitalRepayment },
  adjustment: { turn: 5, apply: adjustment },
  spin_off: { turn: 6, apply: spinOff },
  conversion: { turn: EXCHANGES, apply: conversion },
  takeover: { turn: EXCHANGES, apply: takeover },
  delisting: { turn: 8, apply: delisting },
  suspension: { turn: 9, apply: suspension },
  resumption: { turn: 9, apply: resumption },
};

export function applyAction(given: ActionContext): LineEvent[] {
  const context = { ...given, action: inOwnCurrency(given) };
  const { line, action } = context;
  const needsValue = line.unvalued && !NEED_NO_VALUE.includes(action.type);
  const valued = needsValue ? valueUnvalued(context, line, statedValue(context)) : [];
  return [...valued, ...ACTIONS[action.type].apply(context)];
}

/** Its price and amount in the currency that the line has now, at the previous day's rates. */
function inOwnCurrency({ action, line: { id, profile, formerCurrencies }, rates }: ActionContext): Action {
  if (!profile) return action;
  const currency = action.currency ?? currencyOn({ profile, formerCurrencies }, action.date);
  if (currency === profile.currency) return action;
  const convert = (figure?: DecimalText): DecimalText | undefined =>
    figure && rates.rate(currency, profile.currency, `the ${action.type} of ${id}`).times(figure).toString();
  return { ...action, price: convert(action.price), amount: convert(action.amount) };
}

export function inOrderOfApplication(actions: readonly Action[]): Action[] {
  // Where A is exchanged for B and B for C, A goes first, so that C issues shares for both.
  const exchanges = actions.filter(({ type }) => ACTIONS[type].turn === EXCHANGES);
  const depthOf = (action: Action, below: readonly Action[] = []): number => {
    const feeders = exchanges.filter((each) => each.other === action.security && !below.includes(each));
    return Math.max(0, ...feeders.map((feeder) => 1 + depthOf(feeder, [...below, feeder])));
  };
  const depths = new Map(exchanges.map((action) => [action, depthOf(action)]));
  return actions.toSorted(
    (a, b) =>
      compareText(a.date, b.date) ||
      ACTIONS[a.type].turn - ACTIONS[b.type].turn ||
      (depths.get(a) ?? 0) - (depths.get(b) ?? 0) ||
      ACTION_TYPES.indexOf(a.type) - ACTION_TYPES.indexOf(b.type) ||
      compareText(a.security, b.security) ||
      compareText(a.other ?? '', b.other ?? ''),
  );
}
