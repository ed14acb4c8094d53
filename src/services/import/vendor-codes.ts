import { isCurrencyMark } from '../../formats/cells/currency-signs';
import type { KnownSecurity } from '../../store/import/staged-securities';

/** Vendors' ways to write a ticker with its market. One with no market is Datastream's for the United States. */
const FORMS = [
  /^(?<ticker>.+)\.(?<market>US|UK|JP|HK)$/,
  /^(?<ticker>\S+) (?<market>[A-Z]{2}) Equity$/i,
  /^(?:U:|@)(?<ticker>.+)$/,
];

const COUNTRIES: Readonly<Record<string, string>> = {
  US: 'US',
  UN: 'US',
  UQ: 'US',
  UW: 'US',
  UK: 'GB',
  LN: 'GB',
  JP: 'JP',
  JT: 'JP',
  HK: 'HK',
  FP: 'FR',
  GR: 'DE',
  GY: 'DE',
};

/** The securities that `AAA US Equity` could be, by their ticker and country, or that `AAA (GBP)` is, by its id. */
export function securitiesOfVendorCode(code: string, known: readonly KnownSecurity[]): KnownSecurity[] {
  const [, id, unit = ''] = /^(.+?) ?[([](\S+)[)\]]$/.exec(code) ?? [];
  if (isCurrencyMark(unit)) return known.filter(({ security }) => security === id);
  const parts = FORMS.map((form) => form.exec(code)?.groups).find(Boolean);
  const country = parts && COUNTRIES[parts.market?.toUpperCase() ?? 'US'];
  if (!country) return [];
  return known.filter((some) => some.country === country && (some.ticker ?? some.security) === parts.ticker);
}
