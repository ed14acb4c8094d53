import type { Screens } from '../definition/rules';
import { listOf } from '../values/wording';
import type { Screen } from './screen';

/** FTSE Environmental Opportunities Index Series, rule 4.1. */
export const shareClass: Screen<Screens['shareClass']> = ({ only }, { line }) => {
  if (only.includes(line.profile.shareClass)) return undefined;
  return {
    passed: false,
    rule: 'shareClass',
    text: `its share class is ${line.profile.shareClass}, not ${listOf(only)}`,
  };
};
