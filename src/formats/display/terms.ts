import { day, type Figure, fixed, money, percent, rounded } from './figures';

export const RETURN_NAMES = { PRICE: 'Price', TOTAL: 'Total return', NET_TOTAL: 'Net return' } as const;

/** The columns of a table of returns. Those over a year are given as a rate a year. */
export const RETURN_COLUMNS = [
  { period: 'ONE_MONTH', label: '1M', field: 'return' },
  { period: 'THREE_MONTHS', label: '3M', field: 'return' },
  { period: 'SIX_MONTHS', label: '6M', field: 'return' },
  { period: 'YEAR_TO_DATE', label: 'YTD', field: 'return' },
  { period: 'ONE_YEAR', label: '1Y', field: 'return' },
  { period: 'THREE_YEARS', label: '3Y p.a.', field: 'annualisedReturn' },
  { period: 'FIVE_YEARS', label: '5Y p.a.', field: 'annualisedReturn' },
  { period: 'TEN_YEARS', label: '10Y p.a.', field: 'annualisedReturn' },
  { period: 'SINCE_LAUNCH', label: 'Since launch', field: 'return' },
] as const;

/** The figures of a comparison with a benchmark. */
export const COMPARISON_FIGURES = [
  { field: 'excessReturn', label: 'Excess return', show: (figure: Figure) => percent(figure, 2, 'exceptZero') },
  { field: 'trackingError', label: 'Tracking error', show: (figure: Figure) => percent(figure) },
  { field: 'informationRatio', label: 'Information ratio', show: (figure: Figure) => fixed(figure) },
  { field: 'beta', label: 'Beta', show: (figure: Figure) => fixed(figure) },
  { field: 'correlation', label: 'Correlation', show: (figure: Figure) => fixed(figure) },
  { field: 'activeShare', label: 'Active share', show: (figure: Figure) => percent(figure, 1) },
] as const;

export type ComparisonFigure = (typeof COMPARISON_FIGURES)[number]['field'];

export const GROUPING_NAMES = {
  ICB_INDUSTRY: 'ICB industry',
  COUNTRY: 'Country',
  ENVIRONMENTAL_SECTOR: 'Environmental sector',
  CURRENCY: 'Currency',
} as const;

interface AttributeForm {
  readonly label: string;
  /** The environmental ones come first, then the user's own, then the market's. */
  readonly place: number;
  show(figure: Figure): string;
}

const ATTRIBUTES = new Map<string, AttributeForm>([
  ['environmental_score', { label: 'Environmental score', place: 0, show: (figure) => fixed(figure) }],
  ['environmental_share', { label: 'Environmental share', place: 0, show: (figure) => percent(figure, 1) }],
  ['green_revenue_ratio', { label: 'Green revenues', place: 0, show: (figure) => percent(figure, 1) }],
  ['dividend_yield', { label: 'Dividend yield', place: 2, show: (figure) => percent(figure) }],
  ['free_float', { label: 'Free float', place: 2, show: (figure) => percent(figure, 1) }],
  ['market_cap', { label: 'Market capitalisation', place: 2, show: (figure) => money(figure, 'USD') }],
]);

export function attributeForm(name: string): AttributeForm {
  return ATTRIBUTES.get(name) ?? { label: inWords(name), place: 1, show: rounded };
}

export function byAttribute(a: string, b: string): number {
  return attributeForm(a).place - attributeForm(b).place;
}

/** "spin_off" is "Spin off". */
export function inWords(name: string): string {
  return name.charAt(0).toUpperCase() + name.slice(1).replaceAll('_', ' ');
}

/** An index's main terms, as the API names them. */
export interface Terms {
  readonly weighting: string;
  readonly weightingAttribute?: string | null;
  readonly cappingMethod?: string | null;
  readonly companyCount?: number | null;
  readonly currency: string;
  readonly firstDate?: string | null;
  /** The name of its parent, universe or underlying index, if the reader may know it. */
  readonly source?: string | null;
}

const WEIGHTINGS: Record<string, string> = {
  'market-cap': 'weighted by investable market value',
  price: 'weighted by price',
  equal: 'equally weighted',
  by: 'weighted by',
  tilt: 'weighted by market value with a tilt to',
  target: 'set to given target weights',
  holdings: 'held in given numbers of shares',
};

const CAPPINGS: Record<string, string> = {
  single: 'with a cap on each weight',
  ladder: 'capped at 5/10/40',
  aggregate: 'with caps on the largest weights',
  tilt: 'tilted to green revenues',
};

const LEVELS_ALONE: Record<string, (source: string) => string> = {
  external: () => 'An external index, whose levels are loaded and not calculated',
  decrement: (source) => `A decrement index: the return of ${source}, less a fixed yearly charge`,
  leverage: (source) => `A leveraged index: a multiple of the daily return of ${source}`,
};

export function holdsSecurities(weighting: string): boolean {
  return !(weighting in LEVELS_ALONE);
}

/** Under any other weighting the holdings are on a notional scale, and only their proportions mean anything. */
export function hasMarketValue(weighting: string): boolean {
  return weighting === 'market-cap' || weighting === 'holdings';
}

/** What an index is, in two sentences. */
export function summaryOf(terms: Terms): string {
  const { weighting, weightingAttribute, cappingMethod, companyCount, source, currency, firstDate } = terms;
  const clauses = [
    `${companyCount ? `Up to ${companyCount} companies` : 'A basket of securities'}${source ? ` from ${source}` : ''}`,
    [WEIGHTINGS[weighting], weightingAttribute?.replaceAll('_', ' ')].filter(Boolean).join(' '),
    cappingMethod && CAPPINGS[cappingMethod],
  ];
  const what = LEVELS_ALONE[weighting]?.(source ?? 'another index') ?? clauses.filter(Boolean).join(', ');
  return `${what}. It is in ${currency}${firstDate ? `, and its history starts on ${day(firstDate)}` : ''}.`;
}
