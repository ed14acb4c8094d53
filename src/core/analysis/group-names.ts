import { industryOf } from '../screens/icb';

/** ICB industries, by the first two digits of an eight-digit code or the first of an old four-digit one. */
export const INDUSTRY_NAMES: ReadonlyMap<string, string> = new Map([
  ['10', 'Technology'],
  ['15', 'Telecommunications'],
  ['20', 'Health Care'],
  ['30', 'Financials'],
  ['35', 'Real Estate'],
  ['40', 'Consumer Discretionary'],
  ['45', 'Consumer Staples'],
  ['50', 'Industrials'],
  ['55', 'Basic Materials'],
  ['60', 'Energy'],
  ['65', 'Utilities'],
  ['0', 'Oil and Gas'],
  ['1', 'Basic Materials'],
  ['2', 'Industrials'],
  ['3', 'Consumer Goods'],
  ['4', 'Health Care'],
  ['5', 'Consumer Services'],
  ['6', 'Telecommunications'],
  ['7', 'Utilities'],
  ['8', 'Financials'],
  ['9', 'Technology'],
]);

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
