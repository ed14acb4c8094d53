/** The closed lists of words that data files use. */

export const SHARE_CLASSES = ['ordinary', 'convertible_preference', 'loan_stock'] as const;
export type ShareClass = (typeof SHARE_CLASSES)[number];

export const ACTION_TYPES = [
  'split',
  'consolidation',
  'scrip',
  'rights',
  'capital_repayment',
  'adjustment',
  'spin_off',
  'conversion',
  'takeover',
  'delisting',
  'suspension',
  'resumption',
] as const;
export type ActionType = (typeof ACTION_TYPES)[number];

export const DIVIDEND_CODES = ['F', 'I', 'Q', 'D', 'R', 'T', 'H', 'J', 'K', 'S', 'M', 'Y'] as const;

export const ENVIRONMENTAL_SECTORS = ['A', 'B', 'C', 'D', 'E', 'F', 'G'] as const;
export type EnvironmentalSector = (typeof ENVIRONMENTAL_SECTORS)[number];

export const GREEN_REVENUE_SOURCES = ['disclosed', 'company_estimate', 'sector_estimate'] as const;
export type GreenRevenueSource = (typeof GREEN_REVENUE_SOURCES)[number];

export const ACTIVITIES = [
  'ungc_non_compliant',
  'controversial_weapons',
  'controversial_weapons_ownership',
  'assault_weapons_civilian',
  'small_arms_components',
  'assault_weapons_retail',
  'non_assault_weapons_retail',
  'non_assault_weapons_civilian',
  'tobacco_production',
  'tobacco_supply',
  'tobacco_retail',
  'oil_sands',
  'thermal_coal_extraction',
  'thermal_coal_power',
] as const;
export type Activity = (typeof ACTIVITIES)[number];

export const HOLDER_KINDS = [
  'government',
  'sovereign_fund',
  'director',
  'employee_plan',
  'public_company',
  'private',
  'lock_in',
  'strategic',
  'portfolio',
] as const;
export type HolderKind = (typeof HOLDER_KINDS)[number];
