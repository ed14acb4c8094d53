import { createRequire } from 'node:module';
import { knownCountry } from './codes';

/** Null for a name that two countries share. */
let byName: Map<string, string | null> | undefined;

/** The alpha-2 code of a country given by that, by its alpha-3 code or by an English name. */
export function countryOf(text: string): string | undefined {
  if (text.length === 2) return knownCountry(text);
  byName ??= loadNames();
  return byName.get(wordsOf(text)) ?? undefined;
}

/** Only the library's codes and English names are loaded: its entry point brings in every language. */
function loadNames(): Map<string, string | null> {
  const load = createRequire(__filename);
  const codes = load('i18n-iso-countries/codes.json') as [alpha2: string, alpha3: string][];
  const { countries } = load('i18n-iso-countries/langs/en.json') as { countries: Record<string, string | string[]> };
  const everyday = new Intl.DisplayNames('en', { type: 'region' });
  const names = new Map<string, string | null>();
  for (const [code, alpha3] of codes) {
    for (const name of [alpha3, everyday.of(code)!, countries[code] ?? []].flat().map(wordsOf)) {
      names.set(name, names.has(name) && names.get(name) !== code ? null : code);
    }
  }
  return names;
}

/** The same for `Korea (South)` and `South Korea`, and for `Curaçao` and `CURACAO`. */
function wordsOf(name: string): string {
  const plain = name.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();
  const words = plain.split(/[^a-z]+/).filter((word) => word !== '' && word !== 'the');
  return (words.length > 1 ? words.filter((word) => word !== 'and') : words).sort().join(' ');
}
