import type { Kind } from '../../core/facts/kinds';
import type { DateOrder } from '../cells/parse-date';
import { synonymsOf } from '../header/synonyms';

/** What a column of a fund's holdings, or of an index's constituents, can hold. */
export type Role =
  | 'index'
  | 'date'
  | 'id'
  | 'ticker'
  | 'name'
  | 'company'
  | 'isin'
  | 'sedol'
  | 'cusip'
  | 'anyCode'
  | 'country'
  | 'currency'
  | 'exchange'
  | 'icb'
  | 'assetClass'
  | 'receipt'
  | 'weight'
  | 'value'
  | 'shares'
  | 'units'
  | 'float'
  | 'factor'
  | 'close'
  | 'rate'
  | 'indexCurrency'
  | 'level';

export interface Source {
  /** What the file gives, to follow "The file gives". */
  readonly holds: string;
  /** Its header has one key from each list. */
  readonly knownBy: readonly (readonly string[])[];
  /** The keys of each role's heading, the likeliest first. */
  readonly columns: Partial<Record<Role, readonly string[]>>;
  /** Its shares are those held, and some rows are cash or derivatives. */
  readonly isFund?: boolean;
  readonly weighsInPercent?: boolean;
  readonly usualOrder?: DateOrder;
  /** Further tables follow the one of equities, each under a dated title. */
  readonly hasSections?: boolean;
  /** Its headings mean what ours do, so it can be read as any kind that they fit. */
  readonly isPlain?: true;
  /** Otherwise, the kinds that its headings rightly give as they stand. */
  readonly plainly?: readonly Kind[];
}

const CODES = { isin: ['isin'], sedol: ['sedol'], cusip: ['cusip'] };
const FUND = { isFund: true, weighsInPercent: true };
const FACTORS = ['cappingfactor', 'capfactor', 'factor'];
const SHARES = ['shares', ...synonymsOf('shares', 'shares')];

export const SOURCES: readonly Source[] = [
  {
    ...FUND,
    holds: 'the holdings of an iShares fund',
    knownBy: [['assetclass'], ['weight'], ['notionalvalue', 'marketcurrency', 'fxrate']],
    // `Currency` and `Price` are the fund's.
    columns: {
      ...CODES,
      ticker: ['ticker', 'issuerticker'],
      name: ['name'],
      country: ['location'],
      currency: ['marketcurrency'],
      exchange: ['exchange'],
      assetClass: ['assetclass'],
      weight: ['weight'],
      value: ['marketvalue'],
      shares: ['shares', 'quantity', 'nominal'],
    },
  },
  {
    ...FUND,
    holds: 'the holdings of a SPDR fund',
    knownBy: [['sharesheld'], ['weight']],
    usualOrder: 'month-first',
    columns: {
      ...CODES,
      ticker: ['ticker'],
      name: ['name'],
      anyCode: ['identifier'],
      currency: ['localcurrency'],
      weight: ['weight'],
      shares: ['sharesheld'],
    },
  },
  {
    ...FUND,
    holds: 'the holdings of a Vanguard fund',
    knownBy: [
      ['holdings', 'holdingname'],
      ['offunds', 'offund'],
    ],
    usualOrder: 'month-first',
    hasSections: true,
    columns: {
      ...CODES,
      ticker: ['ticker'],
      name: ['holdings', 'holdingname'],
      country: ['country', 'region'],
      receipt: ['securitydepositoryreceipttype'],
      weight: ['offunds', 'offund'],
      value: ['marketvalue'],
      shares: ['shares'],
    },
  },
  {
    ...FUND,
    holds: 'the holdings of an Invesco fund',
    knownBy: [['fundticker'], ['holdingticker']],
    usualOrder: 'month-first',
    columns: {
      index: ['fundticker'],
      date: ['date'],
      ticker: ['holdingticker'],
      name: ['name'],
      anyCode: ['securityidentifier'],
      assetClass: ['classofshares'],
      weight: ['weight'],
      value: ['marketvalue'],
      shares: ['sharesparvalue', 'shares'],
    },
  },
  {
    holds: 'the composition of a STOXX index',
    knownBy: [['indexsymbol'], ['capfactor', 'weightfactor', 'indexdivisor']],
    weighsInPercent: true,
    plainly: ['securities', 'shares'],
    columns: {
      ...CODES,
      index: ['indexsymbol'],
      date: ['date'],
      ticker: ['ric'],
      name: ['instrumentname'],
      country: ['country'],
      currency: ['currency'],
      exchange: ['exchange'],
      icb: ['icb'],
      weight: ['weight'],
      shares: ['shares'],
      units: ['weightfactor'],
      float: ['freefloat'],
      factor: ['capfactor'],
      close: ['closeunadjustedlocal'],
      rate: ['fxlocaltoindexcurrency'],
      indexCurrency: ['indexcurrency'],
      level: ['indexclose'],
    },
  },
  {
    holds: "an index's constituents, with their capping factors",
    knownBy: [SHARES, FACTORS],
    isPlain: true,
    // An exported `price` can be held over or adjusted, so it is no close.
    columns: {
      ...CODES,
      index: ['index'],
      date: ['date', ...synonymsOf('holdings', 'date')],
      id: ['security', 'conscode', 'securityid', 'id'],
      ticker: ['ticker', 'symbol'],
      name: ['name', 'constituentname'],
      company: ['company'],
      country: ['country'],
      currency: ['currency'],
      icb: ['icb'],
      weight: ['weight'],
      shares: SHARES,
      float: ['investabilityweight', 'freefloat', ...synonymsOf('holdings', 'free_float')],
      factor: FACTORS,
    },
  },
];
