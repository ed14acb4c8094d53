import type { Kind } from '../../core/facts/kinds';

/** Other names for our columns, in lower case with no spaces or punctuation. */
const words = (text: string): string[] => text.split(' ');

const DATE = words(
  'day tradedate tradingdate tradingday pricedate asof asofdate effectivedate datetime timestamp datum',
);

/** Ids are in order of preference, since a file often has several. Elsewhere two synonyms of one column are a fault. */
const EVERYWHERE: Readonly<Record<string, readonly string[]>> = {
  security: words(
    'securityid securitycode id identifier instrument instrumentid isin sedol ticker symbol tickersymbol ric stock stockcode code',
  ),
  company: words('companyid companycode issuer issuerid entity entityid'),
  date: DATE,
  ex_date: words('exdividenddate exdivdate exeffdate xddate effectivedate date'),
  currency: words('ccy curr currencycode isocurrency tradingcurrency quotecurrency'),
  country: words('countrycode isocountry countryiso'),
  close: words('closeprice closingprice closing closelast last lastprice pxlast price unadjustedclose'),
  volume: words('vol pxvolume tradedvolume volumetraded sharestraded'),
  per_usd: words('rateperusd unitsperusd perdollar perusdollar'),
  shares: words('sharesoutstanding outstandingshares sharesinissue sharesissued sharesout sharecount numberofshares'),
  free_float: words('float freefloatfactor floatfactor freefloatratio'),
  foreign_limit: words('foreignownershiplimit fol'),
  universe: words('universecode universeid universename'),
  from: words('start startdate fromdate datefrom validfrom effectivefrom dateadded added'),
  to: words('end enddate todate dateto validto effectiveto until thru through'),
  announced: words('announcementdate announcedate dateannounced'),
  type: words('action actiontype eventtype event'),
  new: words('newshares rationew'),
  old: words('oldshares ratioold'),
  other: words('othersecurity'),
  name: words('securityname companyname'),
  exchange: words('market mic exchangecode'),
  ticker: words('symbol tickersymbol'),
  isin: words('isincode'),
  sedol: words('sedolcode'),
  cusip: words('cusipcode'),
  icb: words('icbcode icbsubsector icbsubsectorcode'),
  listed: words('listingdate listdate datelisted ipodate firsttradedate'),
  environmental_score: words('envscore escore environmentscore'),
  holder: words('holdername shareholder'),
  kind: words('holdertype holderkind'),
  calendar: words('calendarcode'),
};

const IN_ONE_KIND: Partial<Record<Kind, Readonly<Record<string, readonly string[]>>>> = {
  // Here a price's date or a download's time would give the description a first day that nobody meant.
  securities: { date: words('effectivedate validfrom') },
  prices: { date: [...DATE, 'lastdatetime', 'lasttrademictime'] },
  dividends: {
    security: EVERYWHERE.security!.filter((name) => name !== 'code'),
    amount: words('dividend dividends dividendamount cashamount grossamount grossdividend dividendpershare dps'),
    code: words('dividendcode'),
  },
  withholding: { rate: words('withholdingrate withholdingtax withholdingtaxrate taxrate wht') },
  holidays: { date: [...DATE, 'holidaydate'] },
};

export const ID_COLUMNS = ['security', 'company'];

/** The columns whose currency a heading or a cell can state. */
export const MONEY_COLUMNS = ['close', 'amount', 'price'];

export const ADJUSTED_CLOSE = words('adjclose adjustedclose closeadj closeadjusted adjprice adjustedprice');

/** Columns of vendors' price files that are never read, but show what a file is. */
export const VENDOR_COLUMNS = [...ADJUSTED_CLOSE, ...words('open high low change stocksplits turnover')];

export function synonymsOf(kind: Kind, column: string): readonly string[] {
  return IN_ONE_KIND[kind]?.[column] ?? EVERYWHERE[column] ?? [];
}
