import {
  ACTION_TYPES,
  ACTIVITIES,
  DIVIDEND_CODES,
  ENVIRONMENTAL_SECTORS,
  GREEN_REVENUE_SOURCES,
  HOLDER_KINDS,
  SHARE_CLASSES,
} from './vocabulary';

/**
 * `proportion` is a decimal that may be written with a percent sign, `value` is a number or else text, and a list is a
 * closed choice of words.
 */
export type ColumnType = 'text' | 'date' | 'decimal' | 'proportion' | 'value' | 'currency' | readonly string[];

export interface KindSpec {
  /** In the order of the store's table, which has the same column names. */
  readonly columns: Readonly<Record<string, ColumnType>>;
  readonly required: readonly string[];
  /** Columns that release 0.1.0 ignored. They never decide a file's kind, and may be a file's name for something else. */
  readonly later?: readonly string[];
  /** Release 0.1.0 did not have the kind, so it never takes a file from one that it did have. */
  readonly added?: true;
  /** What is corrected or withdrawn as one. */
  readonly key: readonly string[];
  /** Where a key has several rows, what tells them apart. */
  readonly within?: readonly string[];
  /** The column that says what a row is about. A row has either this or `otherSubject`, where there is one. */
  readonly subject: string;
  readonly otherSubject?: string;
  /** The column that says from when. */
  readonly dated: string;
}

/** Every kind of data file. The readers, the importer and the store all work from this one list. */
export const KINDS = {
  securities: {
    columns: {
      security: 'text',
      date: 'date',
      currency: 'currency',
      name: 'text',
      company: 'text',
      country: 'text',
      exchange: 'text',
      isin: 'text',
      sedol: 'text',
      cusip: 'text',
      ticker: 'text',
      icb: 'text',
      share_class: SHARE_CLASSES,
      listed: 'date',
    },
    required: ['security', 'currency'],
    key: ['security', 'date'],
    subject: 'security',
    dated: 'date',
  },
  prices: {
    columns: { date: 'date', security: 'text', close: 'decimal', volume: 'decimal' },
    required: ['date', 'security', 'close'],
    key: ['date', 'security'],
    subject: 'security',
    dated: 'date',
  },
  fx: {
    columns: { date: 'date', currency: 'currency', per_usd: 'decimal' },
    required: ['date', 'currency', 'per_usd'],
    key: ['currency', 'date'],
    subject: 'currency',
    dated: 'date',
  },
  shares: {
    columns: {
      date: 'date',
      security: 'text',
      shares: 'decimal',
      free_float: 'proportion',
      foreign_limit: 'proportion',
    },
    required: ['date', 'security', 'shares'],
    key: ['date', 'security'],
    subject: 'security',
    dated: 'date',
  },
  universes: {
    columns: { universe: 'text', security: 'text', from: 'date', to: 'date', announced: 'date' },
    required: ['universe', 'security', 'from'],
    later: ['announced'],
    key: ['universe', 'security', 'from'],
    subject: 'security',
    dated: 'from',
  },
  capping_factors: {
    columns: { date: 'date', universe: 'text', security: 'text', factor: 'decimal' },
    required: ['date', 'universe', 'security', 'factor'],
    added: true,
    key: ['date', 'universe', 'security'],
    subject: 'security',
    dated: 'date',
  },
  dividends: {
    columns: {
      ex_date: 'date',
      security: 'text',
      amount: 'decimal',
      currency: 'currency',
      code: DIVIDEND_CODES,
      basis: ['new', 'old'],
    },
    required: ['ex_date', 'security', 'amount'],
    later: ['basis'],
    key: ['ex_date', 'security', 'code'],
    subject: 'security',
    dated: 'ex_date',
  },
  actions: {
    columns: {
      ex_date: 'date',
      security: 'text',
      type: ACTION_TYPES,
      new: 'decimal',
      old: 'decimal',
      price: 'decimal',
      amount: 'decimal',
      other: 'text',
      currency: 'currency',
    },
    required: ['ex_date', 'security', 'type'],
    later: ['currency'],
    key: ['ex_date', 'security', 'type', 'other'],
    subject: 'security',
    dated: 'ex_date',
  },
  environmental: {
    columns: {
      date: 'date',
      company: 'text',
      sector: ENVIRONMENTAL_SECTORS,
      revenue: 'proportion',
      invested_capital: 'proportion',
      ebitda: 'proportion',
      renewable_capacity: 'proportion',
      recycled_content: 'proportion',
    },
    required: ['date', 'company', 'sector'],
    key: ['date', 'company'],
    subject: 'company',
    dated: 'date',
  },
  esg_scores: {
    columns: { date: 'date', company: 'text', environmental_score: 'decimal' },
    required: ['date', 'company', 'environmental_score'],
    key: ['date', 'company'],
    subject: 'company',
    dated: 'date',
  },
  // The rows of one company and date are one assessment, and are corrected or withdrawn together.
  green_revenues: {
    columns: {
      date: 'date',
      company: 'text',
      micro_sector: 'text',
      tier: ['1', '2', '3'],
      share: 'proportion',
      source: GREEN_REVENUE_SOURCES,
    },
    required: ['date', 'company', 'micro_sector', 'tier', 'share', 'source'],
    key: ['date', 'company'],
    within: ['micro_sector', 'tier', 'source'],
    subject: 'company',
    dated: 'date',
  },
  involvement: {
    columns: { date: 'date', company: 'text', activity: ACTIVITIES, share: 'proportion' },
    required: ['date', 'company', 'activity', 'share'],
    key: ['date', 'company', 'activity'],
    subject: 'company',
    dated: 'date',
  },
  holders: {
    columns: { date: 'date', security: 'text', holder: 'text', kind: HOLDER_KINDS, share: 'proportion' },
    required: ['date', 'security', 'holder', 'kind', 'share'],
    key: ['date', 'security', 'holder'],
    subject: 'security',
    dated: 'date',
  },
  withholding: {
    columns: { date: 'date', country: 'text', rate: 'proportion' },
    required: ['date', 'country', 'rate'],
    key: ['date', 'country'],
    subject: 'country',
    dated: 'date',
  },
  holidays: {
    columns: { calendar: 'text', date: 'date', open: ['true', 'false'] },
    required: ['calendar', 'date'],
    later: ['open'],
    key: ['calendar', 'date'],
    subject: 'calendar',
    dated: 'date',
  },
  attributes: {
    columns: { date: 'date', company: 'text', security: 'text', attribute: 'text', value: 'value' },
    required: ['date', 'attribute', 'value'],
    added: true,
    key: ['date', 'company', 'security', 'attribute'],
    subject: 'company',
    otherSubject: 'security',
    dated: 'date',
  },
  weights: {
    columns: { index: 'text', date: 'date', security: 'text', weight: 'proportion' },
    required: ['index', 'date', 'security', 'weight'],
    added: true,
    key: ['index', 'date'],
    within: ['security'],
    subject: 'index',
    dated: 'date',
  },
  holdings: {
    columns: {
      index: 'text',
      date: 'date',
      security: 'text',
      shares: 'decimal',
      free_float: 'proportion',
      factor: 'decimal',
    },
    required: ['index', 'date', 'security', 'shares'],
    added: true,
    key: ['index', 'date'],
    within: ['security'],
    subject: 'index',
    dated: 'date',
  },
  overrides: {
    columns: {
      index: 'text',
      from: 'date',
      company: 'text',
      decision: ['include', 'exclude'],
      reason: 'text',
      to: 'date',
    },
    required: ['index', 'from', 'company', 'decision', 'reason'],
    added: true,
    key: ['index', 'company', 'from'],
    subject: 'index',
    dated: 'from',
  },
  index_levels: {
    columns: { index: 'text', date: 'date', level: 'decimal', total_return: 'decimal', net_total_return: 'decimal' },
    required: ['index', 'date', 'level'],
    added: true,
    key: ['index', 'date'],
    subject: 'index',
    dated: 'date',
  },
  interest_rates: {
    columns: { series: 'text', date: 'date', rate: 'proportion' },
    required: ['series', 'date', 'rate'],
    added: true,
    key: ['series', 'date'],
    subject: 'series',
    dated: 'date',
  },
} as const satisfies Record<string, KindSpec>;

export type Kind = keyof typeof KINDS;

export const KIND_NAMES = Object.keys(KINDS) as Kind[];

export function specOf(kind: Kind): KindSpec {
  return KINDS[kind];
}
