import type { Screens } from '../definition/rules';
import { listOf } from '../values/wording';
import type { Screen } from './screen';

/** The first two digits of an eight-digit code, or the first of an old four-digit one. */
export function industryOf(icb: string): string {
  return icb.slice(0, icb.length === 4 ? 1 : 2);
}

/** FTSE Green Revenues Index Series, rule 4.2.1; FTSE Environmental Opportunities AIM Index, rule 4.5. */
export const icb: Screen<Screens['icb']> = ({ industries, except }, { line }, { warn }) => {
  const code = line.profile.icb;
  if (code === undefined) {
    const outcome = industries ? 'so it is passed over' : 'so it cannot be tested against the excluded codes';
    warn(`icb ${line.id}`, `${line.id} has no ICB code, ${outcome}. Add one to its securities row.`);
    return industries && { passed: false, rule: 'icb', text: 'it has no ICB code' };
  }
  if (except?.includes(code)) return { passed: false, rule: 'icb', text: `its ICB code, ${code}, is excluded` };
  if (!industries) return undefined;
  const text = `its ICB industry is ${industryOf(code)}; the index takes ${listOf(industries)}`;
  return { passed: industries.includes(industryOf(code)), rule: 'icb', text };
};
