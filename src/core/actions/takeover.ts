import type { LineEvent } from '../market/line-event';
import { decimal } from '../values/decimal';
import { type ActionContext, amend, otherLine, term } from './action-context';
import { leave } from './delisting';

/** The line leaves, and is barred from coming back for a time. In a bid for stock, `other` issues `new` for `old`. */
export function takeover(context: ActionContext): LineEvent[] {
  const { line, action } = context;
  const issue = action.other !== undefined && action.new !== undefined ? issueInExchange(context) : [];
  line.takeover = { date: action.date, freeFloat: line.freeFloat };
  return [...leave(context, action.other === undefined ? 'taken over' : `taken over by ${action.other}`), ...issue];
}

/** `other` gains the line's shares × new ÷ old. */
export function issueInExchange(context: ActionContext): LineEvent[] {
  const { line } = context;
  if (line.shares === undefined) return [];
  const gained = decimal(line.shares).times(term(context, 'new')).div(term(context, 'old'));
  const text = `${gained.toDecimalPlaces(6)} shares issued in exchange for ${line.id}`;
  const issued = amend({ ...context, line: otherLine(context) }, 'IS', text, {
    shares: (shares) => shares.plus(gained),
  });
  return [{ ...issued, issuedFor: line }];
}
