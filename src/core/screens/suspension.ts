import type { Rules, Screens } from '../definition/rules';
import type { Line } from '../market/line';
import type { Screen } from './screen';

/** A suspended line cannot be bought, so it does not join. A constituent comes under the `suspensions` rule. */
export const suspension: Screen<Screens['suspension']> = ({ admit }, { line, held }) => {
  if (admit || held || line.suspendedOn === undefined) return undefined;
  return { passed: false, rule: 'suspension', text: `it has been suspended since ${line.suspendedOn}` };
};

/** Whatever was decided earlier, a line is not added while it is suspended, unless the definition admits such lines. */
export function canBeBought(line: Line, { screens }: Rules): boolean {
  return line.suspendedOn === undefined || screens?.suspension?.admit === true;
}

export function notBought(line: Line): string {
  return `it has been suspended since ${line.suspendedOn}, so it cannot be added`;
}
