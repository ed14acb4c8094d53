import type { Action } from '../facts/facts';
import { ACTION_TYPES, type ActionType } from '../facts/vocabulary';
import type { LineEvent } from '../market/line-event';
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

/** The actions at one open are applied turn by turn. */
const ACTIONS: Record<ActionType, { turn: number; apply: (context: ActionContext) => LineEvent[] }> = {
  split: { turn: 1, apply: split },
  consolidation: { turn: 1, apply: split },
  scrip: { turn: 2, apply: scrip },
  rights: { turn: 3, apply: rights },
  capital_repayment: { turn: 4, apply: capitalRepayment },
  adjustment: { turn: 5, apply: adjustment },
  spin_off: { turn: 6, apply: spinOff },
  conversion: { turn: 7, apply: conversion },
  takeover: { turn: 7, apply: takeover },
  delisting: { turn: 8, apply: delisting },
  suspension: { turn: 9, apply: suspension },
  resumption: { turn: 9, apply: resumption },
};

export function applyAction(context: ActionContext): LineEvent[] {
  return ACTIONS[context.action.type].apply(context);
}

export function inOrderOfApplication(actions: readonly Action[]): Action[] {
  return actions.toSorted(
    (a, b) =>
      ACTIONS[a.type].turn - ACTIONS[b.type].turn ||
      compareText(a.date, b.date) ||
      ACTION_TYPES.indexOf(a.type) - ACTION_TYPES.indexOf(b.type) ||
      compareText(a.security, b.security) ||
      compareText(a.other ?? '', b.other ?? ''),
  );
}
