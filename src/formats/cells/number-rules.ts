import type { Kind } from '../../core/facts/kinds';
import { Decimal, type DecimalText } from '../../core/values/decimal';

/** What a numeric column may hold. */
export interface NumberRule {
  allows(value: DecimalText): boolean;
  /** What a value that is not allowed is, as in "negative". */
  readonly breach: string;
  readonly remedy: string;
  /** May carry a percent sign. */
  readonly proportion?: boolean;
  /** Never runs to thousands, so a point or comma in it is the decimal mark. */
  readonly small?: boolean;
  /** A number of shares. */
  readonly count?: boolean;
  /** What an empty cell amounts to, where that could surprise. */
  readonly ifEmpty?: string;
}

const ABOVE_ZERO: NumberRule = {
  allows: (value) => value[0] !== '-' && value !== '0',
  breach: 'not above zero',
  remedy: 'Write a positive number, as in 1234.5.',
};

export const NOT_NEGATIVE: NumberRule = {
  allows: (value) => value[0] !== '-',
  breach: 'negative',
  remedy: 'Write zero or a positive number, as in 1234.5.',
};

const PROPORTION: NumberRule = {
  allows: (value) => value[0] === '0' || value === '1',
  breach: 'not between 0 and 1',
  remedy: 'Write a fraction (0.35) or a percentage with its sign (35%).',
  proportion: true,
  small: true,
};

const COUNT: NumberRule = { ...NOT_NEGATIVE, remedy: 'Write a number of shares, as in 1500000.', count: true };

const RULES: Readonly<Record<string, NumberRule>> = {
  'prices.close': { ...ABOVE_ZERO, remedy: 'Write a positive price, as in 1234.5, or leave out a day that has none.' },
  'prices.volume': COUNT,
  'fx.per_usd': ABOVE_ZERO,
  'shares.shares': COUNT,
  'shares.free_float': { ...PROPORTION, ifEmpty: 'empty, which is a free float of 1' },
  'capping_factors.factor': { ...ABOVE_ZERO, small: true },
  'dividends.amount': NOT_NEGATIVE,
  'actions.new': ABOVE_ZERO,
  'actions.old': ABOVE_ZERO,
  'actions.price': NOT_NEGATIVE,
  'actions.amount': ABOVE_ZERO,
  'environmental.ebitda': { ...PROPORTION, allows: () => true },
  'esg_scores.environmental_score': {
    allows: (value) => value[0] !== '-' && new Decimal(value).lte(5),
    breach: 'not between 0 and 5',
    remedy: 'Write the score on the scale from 0 to 5, as in 4.2.',
    small: true,
  },
  'attributes.value': { allows: () => true, breach: '', remedy: 'Write a number, as in 1234.5.', proportion: true },
  // They are scaled to sum to 1, so they may be in any unit.
  'weights.weight': { ...NOT_NEGATIVE, remedy: 'Write a weight such as 0.05 or 5%.', proportion: true, small: true },
  'holdings.shares': COUNT,
  'holdings.free_float': { ...PROPORTION, ifEmpty: 'empty, which is a free float of 1' },
  'holdings.factor': { ...NOT_NEGATIVE, small: true },
  'index_levels.level': ABOVE_ZERO,
  'index_levels.total_return': ABOVE_ZERO,
  'index_levels.net_total_return': ABOVE_ZERO,
  'interest_rates.rate': {
    ...PROPORTION,
    allows: (value) => /^-?0/.test(value),
    breach: 'a yearly rate of 100% or more',
    remedy: 'Write a fraction (0.053) or a percentage with its sign (5.3%).',
  },
};

/** Every numeric column with no rule of its own is a proportion. */
export function numberRule(kind: Kind, column: string): NumberRule {
  return RULES[`${kind}.${column}`] ?? PROPORTION;
}
