import { setClose } from '../market/line';
import type { LineEvent } from '../market/line-event';
import type { ActionContext } from './action-context';

type Left = Extract<LineEvent, { kind: 'left' }>;

export function delisting(context: ActionContext): LineEvent[] {
  return [leave(context, 'delisted')];
}

/** The line leaves at `price`, or else its previous close. It has no price until a row dated after the ex-date. */
export function leave({ line, action }: ActionContext, what: string): Left {
  setClose(line, undefined);
  line.leftOn = action.date;
  line.suspendedOn = undefined;
  const text = `${what} on ${action.date}${action.price === undefined ? '' : `, at ${action.price}`}`;
  return { kind: 'left', line, cause: action.type, text, statedPrice: action.price };
}
