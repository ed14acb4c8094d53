import type { Screens } from '../definition/rules';
import { freeFloatOf } from '../float/free-float';
import { decimal } from '../values/decimal';
import { percent } from '../values/wording';
import type { Screen } from './screen';

/** FTSE Environmental Opportunities AIM Index, rule 5.2.3(a). */
export const freeFloat: Screen<Screens['freeFloat']> = ({ above }, { line }, { rules }) => {
  const float = decimal(freeFloatOf(line, rules.floatBands));
  const text = `its free float is ${percent(float)}; more than ${percent(above)} is needed`;
  return { passed: float.gt(above), rule: 'freeFloat', text };
};
