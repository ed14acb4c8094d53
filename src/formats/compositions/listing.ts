import currencyOfCountry from 'country-to-currency';
import type { Currency } from '../../core/values/currency';
import { knownCountry } from '../cells/codes';
import { countryOf } from '../cells/country-names';
import { isNoText } from '../cells/missing';
import { tidyText } from '../cells/text-column';
import { unguarded } from '../csv-writer';
import type { Heading } from '../header/headings';
import type { Listing } from '../records';
import type { Row } from '../source/sheet';
import type { TableColumns } from '../table/table-columns';
import { quote } from '../wording';
import type { Role } from './sources';

export type Found = Partial<Record<Role, Heading>>;

const NOT_EQUITY =
  /cash|money market|currenc|\bfx\b|future|forward|swap|option|derivative|bond|fixed income|treasury|collateral/i;
/** Where no class is given. A future ends in its month, as in `S+P EMINI SEP24`. */
const NAMED_AS_CASH = /\b(cash|money market|e-?mini|futures?)\b|\b(MAR|JUN|SEP|DEC) ?\d\d$|^U\.?S\.? DOLLARS?$/i;

/** Free text, of which a vendor's placeholder is none. */
export function textAt(row: Row, heading: Heading | undefined): string | undefined {
  const text = unguarded(tidyText((heading && row.fields[heading.index]) ?? ''));
  return isNoText(text) ? undefined : text;
}

/** Whether a fund's row is a share, and not cash or a derivative. Those can have tickers and CUSIPs, but have no SEDOL. */
export function isEquity(row: Row, found: Found): boolean {
  const [assetClass, ticker, sedol, name] = [found.assetClass, found.ticker, found.sedol, found.name].map((heading) =>
    textAt(row, heading),
  );
  if (assetClass) return !NOT_EQUITY.test(assetClass);
  return Boolean(sedol ?? (ticker && !/^-CASH|^CASH_/i.test(ticker) && !NAMED_AS_CASH.test(name ?? '')));
}

/** Reads what a row says of its security. */
export function listingReader(columns: TableColumns, found: Found): (row: Row) => Listing {
  const checked = (['name', 'company', 'exchange', 'isin', 'sedol', 'cusip', 'currency'] as const).flatMap((name) =>
    found[name] ? { name, read: columns.add('securities', name, found[name], { optional: true }) } : [],
  );
  const given = columns.constant('securities', 'currency');
  for (const heading of [found.id, found.ticker]) if (heading) columns.types.set(heading.index, 'text');
  return (row) => {
    const ticker = textAt(row, found.ticker);
    const listing: Listing = {
      ...codeOf(textAt(row, found.anyCode)),
      ...Object.fromEntries(checked.flatMap(({ name, read }) => [[name, read(row)]].filter(([, cell]) => cell))),
      id: textAt(row, found.id),
      // A RIC ends in its exchange.
      ticker: found.ticker?.key === 'ric' ? ticker?.replace(/\.[A-Z]+$/, '') : ticker,
      // Funds also name regions here, and providers have sector codes of their own.
      country: countryOf(textAt(row, found.country)?.normalize('NFKC') ?? ''),
      icb: /^(\d{4}|\d{8})(\.0)?$/.exec(textAt(row, found.icb) ?? '')?.[1],
    };
    if (listing.sedol && !/^\w{7}$/.test(listing.sedol))
      columns.faults.push({
        column: found.sedol?.text,
        cause: `${quote(listing.sedol)} is not a SEDOL.`,
        remedy: 'Write its 7 characters, or leave it empty.',
      });
    if (listing.currency) return listing;
    const stated = given?.(row) ?? undefined;
    return stated ? { ...listing, currency: stated } : { ...listing, likely: likelyCurrency(listing, row, found) };
  };
}

/** One column can hold ISINs, SEDOLs and CUSIPs, which differ in length. A spreadsheet may have taken a CUSIP's zeros. */
function codeOf(code = ''): Listing {
  if (/^[A-Z]{2}\w{9}\d$/.test(code)) return { isin: code };
  if (/^\w{6}\d$/.test(code)) return { sedol: code };
  return /^(\w{8}\d|\d{8})$/.test(code) ? { cusip: code.padStart(9, '0') } : {};
}

/** Depositary receipts trade in dollars, and so does a line with a CUSIP whose ticker names no other market. */
function likelyCurrency({ country, isin, cusip, ticker }: Listing, row: Row, found: Found): Currency | undefined {
  if (/^[AG]D[RS]$/.test(textAt(row, found.receipt) ?? '')) return 'USD';
  const home = country ?? knownCountry(isin?.slice(0, 2) ?? '');
  if (home) return (currencyOfCountry as Readonly<Record<string, Currency>>)[home];
  return cusip && !ticker?.includes(' ') ? 'USD' : undefined;
}
