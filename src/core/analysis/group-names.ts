import { industryOf } from '../screens/icb';
import { INDUSTRY_NAMES } from './industry-names';

/** Short labels for the sectors of FTSE Environmental Opportunities Index Series, rule 1.2. */
export const SECTOR_NAMES: ReadonlyMap<string, string> = new Map([
  ['A', 'Renewable energy'],
  ['B', 'Energy efficiency'],
  ['C', 'Water'],
  ['D', 'Pollution control'],
  ['E', 'Waste'],
  ['F', 'Environmental services'],
  ['G', 'Food and farming'],
]);

export function industryName(icb: string | undefined): string | undefined {
  return icb && INDUSTRY_NAMES.get(industryOf(icb));
}
