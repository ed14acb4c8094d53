import type { Screens } from '../definition/rules';
import type { Screen } from './screen';

/** A suspended line cannot be bought, so it does not join. A constituent comes under the `suspensions` rule. */
export const suspension: Screen<Screens['suspension']> = ({ admit }, { line, held }) => {
  if (admit || held || line.suspendedOn === undefined) return undefined;
  return { passed: false, rule: 'suspension', text: `it has been suspended since ${line.suspendedOn}` };
};
