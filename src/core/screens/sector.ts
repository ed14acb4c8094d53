import type { Screens } from '../definition/rules';
import { listOf } from '../values/wording';
import type { Screen } from './screen';

/** FTSE Environmental Opportunities Index Series, rules 1.2 and 1.6. */
export const sector: Screen<Screens['sector']> = ({ only }, { company }, { market }) => {
  const own = market.state.environmental.get(company)?.sector;
  const text = `its environmental sector is ${own ?? 'not on file'}; the index takes ${listOf(only)}`;
  return { passed: own !== undefined && only.includes(own), rule: 'sector', text };
};
