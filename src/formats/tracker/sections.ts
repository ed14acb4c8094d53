import type { AmendmentCode } from '../../core/engine/results';
import { DIVIDEND_CODES } from '../../core/facts/vocabulary';
import type { IsoDate } from '../../core/values/date';
import type { DecimalText } from '../../core/values/decimal';

export const HOUSEKEEPING_CODES: readonly AmendmentCode[] = ['NC', 'SC', 'CS', 'CU', 'SS', 'MC'];
export const ACTION_CODES: readonly AmendmentCode[] = ['CP', 'CI', 'RI', 'SB', 'CX', 'CN'];
export const AMENDMENT_CODES: readonly AmendmentCode[] = [
  ...(['CA', 'CD', 'IC', 'IS', 'SW'] as const),
  ...HOUSEKEEPING_CODES,
  ...ACTION_CODES,
];

export const SECTION_END = 'YYYYYYYYYY';
export const FILE_END = 'XXXXXXXXXX';

/** A list is a closed choice of codes. */
export type FieldType = 'text' | 'sedol' | 'subsector' | 'currency' | 'date' | 'number' | 'percent' | readonly string[];

export interface Field {
  readonly header: string;
  readonly type: FieldType;
  /** The decimal places that a figure is written to. */
  readonly places?: number;
  /** No row can do without it. */
  readonly required?: boolean;
}

export interface Section<Key extends string = string> {
  readonly title: string;
  /** In the order of the file. */
  readonly fields: Readonly<Record<Key, Field>>;
}

const text = (header: string): Field => ({ header, type: 'text' });
const figure = (header: string, places: number): Field => ({ header, type: 'number', places });
const required = (field: Field): Field => ({ ...field, required: true });

const SECURITY = {
  consCode: text('Cons Code'),
  name: text('Constituent Name'),
  sedol: { header: 'SEDOL', type: 'sedol' },
  isin: text('ISIN'),
  country: text('Country Code'),
  exchange: text('Exchange Code'),
} as const;

export const INDEX_LEVELS = {
  title: 'TRACK01 - Index level data',
  fields: {
    code: required(text('Index Code')),
    name: text('Index/Sector Name'),
    oldCount: required(figure('Old Number of Constituents', 0)),
    newCount: required(figure('New Number of Constituents', 0)),
    previousCap: required(figure('Previous Market Capitalisation', 6)),
    newCap: required(figure('New Market Capitalisation', 6)),
    previousDivisor: required(figure('Previous Divisor', 6)),
    newDivisor: required(figure('New Divisor', 6)),
    xd: required(figure('XD Adjustment Value', 3)),
  },
} as const satisfies Section;

export const AMENDMENTS = {
  title: 'TRACK02 - Stock level data - weighting amendments',
  fields: {
    ...SECURITY,
    currency: { header: 'Currency Code', type: 'currency' },
    marker: text('Index Marker'),
    closingSubsector: { header: 'Closing Subsector Code', type: 'subsector' },
    newSubsector: { header: 'New Subsector Code', type: 'subsector' },
    closingPrice: figure('Closing Price', 6),
    priceFactor: figure('Price Adjustment Factor', 6),
    adjustedPrice: figure('Adjusted Price', 6),
    previousShares: figure('Previous Shares In Issue', 0),
    newShares: figure('New Shares In Issue', 0),
    previousWeight: { header: 'Previous Investability Weight', type: 'percent', places: 6 },
    newWeight: { header: 'New Investability Weight', type: 'percent', places: 6 },
    code: required({ header: 'Amendment Code', type: AMENDMENT_CODES }),
    notes: text('Amendment Notes'),
  },
} as const satisfies Section;

export const DIVIDENDS = {
  title: 'TRACK03 - Stock level data - Ex-dividend changes',
  fields: {
    ...SECURITY,
    subsector: { header: 'Subsector Code', type: 'subsector' },
    shares: figure('Shares in Issue', 0),
    weight: { header: 'Investability Weight', type: 'percent', places: 2 },
    exDate: { header: 'Ex-Dividend Date', type: 'date' },
    amount: required(figure('Dividend Amount', 6)),
    currency: { header: 'Currency Code', type: 'currency' },
    marker: text('Index Marker'),
    xd: figure('XD Adjustment Value', 3),
    code: { header: 'FTSE Dividend Code', type: DIVIDEND_CODES },
    notes: text('FTSE Dividend Notes'),
  },
} as const satisfies Section;

export const RATES = {
  title: 'Exchange Rate Service',
  fields: {
    date: { header: 'Date', type: 'date' },
    currency: required({ header: 'ISO Currency Code', type: 'currency' }),
    perUsd: required(figure('USD Exchange Rate', 6)),
  },
} as const satisfies Section;

/** Figures are plain decimals in the file's units, and dates are ISO. A row that was read knows its line. */
export type RowOf<Key extends string> = { readonly [Name in Key]?: string } & { readonly line?: number };

export type SecurityFields = RowOf<keyof typeof SECURITY | 'currency' | 'marker' | 'code' | 'notes'>;
export type IndexRow = RowOf<keyof typeof INDEX_LEVELS.fields> & { readonly code: string };
export type AmendmentRow = RowOf<keyof typeof AMENDMENTS.fields> & { readonly code: AmendmentCode };
export type DividendRow = RowOf<keyof typeof DIVIDENDS.fields> & { readonly amount: DecimalText };
export type RateRow = RowOf<'date'> & { readonly currency: string; readonly perUsd: DecimalText };

/** What took effect at the open of `date`. */
export interface TrackerFile {
  readonly date: IsoDate;
  readonly indices: readonly IndexRow[];
  readonly amendments: readonly AmendmentRow[];
  readonly dividends: readonly DividendRow[];
}

/** The closing rates of `date`. */
export interface RatesFile {
  readonly date: IsoDate;
  readonly rates: readonly RateRow[];
}
