import type { LineEvent } from '../market/line-event';
import type { ActionContext } from './action-context';

/** The line is held at `price`, which is that day's close, or else its previous close. Its price rows are ignored. */
export function suspension({ line, action, date }: ActionContext): LineEvent[] {
  if (line.leftOn !== undefined && line.close === undefined) return [];
  line.suspendedOn ??= date;
  line.heldAt = action.price ?? line.heldAt;
  const text = `suspended on ${action.date}, and held at ${action.price ?? 'its previous close'}`;
  return [{ kind: 'suspended', line, text, statedPrice: action.price }];
}

export function resumption({ line, action }: ActionContext): LineEvent[] {
  const { suspendedOn } = line;
  if (suspendedOn === undefined) return [];
  line.suspendedOn = undefined;
  return [{ kind: 'resumed', line, suspendedOn, text: `dealing resumed on ${action.date}` }];
}
