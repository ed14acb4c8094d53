import { knownCountry } from '../cells/codes';

const PROVIDER_CODES = new Map(
  Object.entries({
    AT: 'OEST',
    AU: 'AU',
    BE: 'BELG',
    BR: 'BRAZ',
    CA: 'CAN',
    CH: 'SWIT',
    CN: 'CHN',
    DE: 'GER',
    DK: 'DEN',
    ES: 'SP',
    FI: 'FIN',
    FR: 'FRA',
    GB: 'UK',
    HK: 'HK',
    IE: 'IRE',
    IL: 'ISR',
    IN: 'IND',
    IT: 'ITA',
    JP: 'JA',
    KR: 'KOR',
    NL: 'NETH',
    NO: 'NOR',
    NZ: 'NZ',
    PL: 'POL',
    PT: 'PTL',
    SE: 'SWED',
    SG: 'SI',
    TW: 'TWN',
    US: 'USA',
    ZA: 'SAF',
    // Slovenia's own code is the provider's for Singapore, so it takes its three-letter one.
    SI: 'SVN',
  }),
);
const ISO_CODES = new Map([...PROVIDER_CODES].map(([iso, code]) => [code, iso]));

/** The provider's code where it is known, and otherwise the ISO one. */
export function providerCountry(iso: string): string {
  return PROVIDER_CODES.get(iso) ?? iso;
}

export function isoCountry(code: string): string | undefined {
  return ISO_CODES.get(code.toUpperCase()) ?? knownCountry(code);
}
