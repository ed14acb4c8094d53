import type { Screens } from '../definition/rules';
import type { Screen } from './screen';

/** FTSE Environmental Opportunities Index Series, rule 1.7. */
export const country: Screen<Screens['country']> = ({ only, except }, { line }) => {
  const code = line.profile.country;
  if (code === undefined) return only && { passed: false, rule: 'country', text: 'it has no country on file' };
  const passed = (only?.includes(code) ?? true) && !except?.includes(code);
  return { passed, rule: 'country', text: `its country, ${code}, is ${passed ? '' : 'not '}one that the index covers` };
};
