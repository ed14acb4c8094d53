import type { Currency } from '../core/values/currency';

export type Region = 'americas' | 'europe' | 'japan' | 'asia' | 'other';

export interface Country {
  readonly code: string;
  /** Its share of the main market's companies, in percent. */
  readonly weight: number;
  readonly region: Region;
  readonly currency: Currency;
  /** The exchange's market identifier code. */
  readonly exchange: string;
  readonly legalForm: string;
  /** A usual share price, in the quoting currency. */
  readonly usualPrice: number;
  readonly withholding: number;
  /** The dividend codes of one year, in order. */
  readonly dividendCodes: string;
  /** Month and day of each exchange holiday but New Year's Day. An exchange with a built-in calendar has none. */
  readonly holidays: readonly string[];
}

const CONTINENTAL = ['05-01', '12-24', '12-25', '12-26'];

const TABLE = [
  ['US', 32, 'americas', 'USD', 'XNYS', 'Inc.', 60, 0.3, 'QQQQ', []],
  ['CA', 2, 'americas', 'CAD', 'XTSE', 'Corp.', 40, 0.25, 'QQQQ', ['07-01', '12-25', '12-26']],
  ['BR', 1.5, 'americas', 'BRL', 'BVMF', 'S.A.', 25, 0, 'IF', ['04-21', '09-07', '11-15', '12-25']],
  ['GB', 7, 'europe', 'GBX', 'XLON', 'plc', 600, 0, 'IF', []],
  ['DE', 6, 'europe', 'EUR', 'XETR', 'AG', 45, 0.26375, 'Y', []],
  ['FR', 5, 'europe', 'EUR', 'XPAR', 'SA', 50, 0.25, 'Y', []],
  ['NL', 2, 'europe', 'EUR', 'XAMS', 'NV', 35, 0.15, 'IF', CONTINENTAL],
  ['IT', 2, 'europe', 'EUR', 'XMIL', 'SpA', 12, 0.26, 'Y', [...CONTINENTAL, '08-15']],
  ['CH', 3, 'europe', 'CHF', 'XSWX', 'AG', 150, 0.35, 'Y', [...CONTINENTAL, '08-01']],
  ['SE', 3, 'europe', 'SEK', 'XSTO', 'AB', 160, 0.3, 'Y', [...CONTINENTAL, '06-06']],
  ['DK', 2, 'europe', 'DKK', 'XCSE', 'A/S', 300, 0.27, 'Y', ['06-05', '12-24', '12-25', '12-26']],
  ['JP', 15, 'japan', 'JPY', 'XTKS', 'Co.', 3000, 0.15315, 'IF', []],
  ['AU', 4, 'asia', 'AUD', 'XASX', 'Ltd', 14, 0.3, 'IF', ['01-26', '04-25', '12-25', '12-26']],
  ['HK', 3, 'asia', 'HKD', 'XHKG', 'Ltd', 25, 0, 'IF', ['05-01', '07-01', '10-01', '12-25']],
  ['KR', 3.5, 'asia', 'KRW', 'XKRX', 'Co.', 50_000, 0.22, 'Y', ['03-01', '05-05', '08-15', '10-03']],
  ['TW', 3.5, 'asia', 'TWD', 'XTAI', 'Corp.', 110, 0.21, 'Y', ['02-28', '04-04', '10-10']],
  ['IN', 3.5, 'asia', 'INR', 'XNSE', 'Ltd', 800, 0.2, 'IF', ['01-26', '08-15', '10-02']],
  ['ZA', 2, 'other', 'ZAC', 'XJSE', 'Ltd', 9000, 0.2, 'IF', ['03-21', '04-27', '06-16', '12-25']],
] as const;

export const COUNTRIES: readonly Country[] = TABLE.map(
  ([code, weight, region, currency, exchange, legalForm, usualPrice, withholding, dividendCodes, holidays]) => ({
    code,
    weight,
    region,
    currency,
    exchange,
    legalForm,
    usualPrice,
    withholding,
    dividendCodes,
    holidays,
  }),
);

export const BRITAIN = COUNTRIES.find((country) => country.code === 'GB')!;

/** Outside the developed universe, and where a company may limit its foreign owners. */
export const EMERGING: ReadonlySet<string> = new Set(['BR', 'KR', 'TW', 'IN', 'ZA']);

/** Units for one US dollar on the first day, about which each rate then wanders. */
export const OPENING_RATES: Readonly<Record<Currency, number>> = {
  AUD: 1.4,
  BRL: 5,
  CAD: 1.3,
  CHF: 0.88,
  DKK: 6.6,
  EUR: 0.88,
  GBP: 0.76,
  HKD: 7.8,
  INR: 78,
  JPY: 120,
  KRW: 1200,
  SEK: 9.5,
  TWD: 30,
  ZAR: 16,
};
