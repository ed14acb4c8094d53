import { setClose } from '../market/line';
import type { LineEvent, Successor } from '../market/line-event';
import { pairPrice, pairsWith } from '../market/pairs';
import { decimal } from '../values/decimal';
import type { ActionContext } from './action-context';

export function delisting(context: ActionContext): LineEvent[] {
  return leave(context, 'delisted');
}

/** The line leaves at `price`, or else its previous close. It has no price until a row dated after the ex-date. */
export function leave(context: ActionContext, what: string, successor?: Successor): LineEvent[] {
  const { line, action } = context;
  const [stated, pair] = [action.price ?? line.heldAt, context.pairs.get(line.id)];
  // A stated price is for the line alone, so whatever it has spun off unvalued is added.
  const price = stated !== undefined && pair ? pairPrice(pair, line.close ?? '0', stated) : stated;
  setClose(line, undefined);
  line.leftOn = action.date;
  line.suspendedOn = line.heldAt = undefined;
  const text = `${what} on ${action.date}${action.price === undefined ? '' : `, at ${action.price}`}`;
  const exchange =
    action.type !== 'delisting' && action.other && action.new && action.old
      ? { other: context.lineOf(action.other), ratio: decimal(action.new).div(action.old).toString() }
      : undefined;
  return [
    { kind: 'left', line, cause: action.type, text, statedPrice: price, successor, exchange },
    ...leaveWithIt(context),
  ];
}

/** What it had spun off unvalued was in the price at which it left. */
function leaveWithIt({ line: parent, pairs, lineOf }: ActionContext): LineEvent[] {
  const parts = [...(pairs.get(parent.id)?.parts.keys() ?? [])].map(lineOf);
  pairs.delete(parent.id);
  return parts
    .filter((line) => pairsWith(pairs, line).length === 0)
    .map((line) => {
      line.unvalued = false;
      setClose(line, undefined);
      return { kind: 'left', line, cause: 'spin_off', text: `it has not traded, and leaves with ${parent.id}` };
    });
}
