import { type Currency, currencyCode, majorUnit } from '../../core/values/currency';

/** In use, but newer than the currency list of some Node releases, or outside it. */
const NEWER_CURRENCIES = ['CNH', 'SLE', 'VED', 'XCG', 'ZWG'];
/** Regions that have a name but are not countries. */
const NOT_COUNTRIES = ['EU', 'EZ', 'QO', 'UN', 'XA', 'XB', 'ZZ'];

let currencies: Intl.DisplayNames | undefined;
let regions: Intl.DisplayNames | undefined;

/** An ISO 4217 code, past or present, or a minor unit. */
export function knownCurrency(text: string): Currency | undefined {
  const code = currencyCode(text);
  if (!code || code === 'XXX') return undefined;
  currencies ??= new Intl.DisplayNames('en', { type: 'currency', fallback: 'none' });
  return NEWER_CURRENCIES.includes(code) || currencies.of(majorUnit(code)) ? code : undefined;
}

/** An ISO 3166 alpha-2 code. That standard reserves `UK` for the United Kingdom, whose code is `GB`. */
export function knownCountry(text: string): string | undefined {
  const code = text.toUpperCase();
  if (!/^[A-Z]{2}$/.test(code) || NOT_COUNTRIES.includes(code)) return undefined;
  regions ??= new Intl.DisplayNames('en', { type: 'region', fallback: 'none' });
  return code === 'UK' ? 'GB' : regions.of(code) && code;
}
