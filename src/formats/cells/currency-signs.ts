import { type Currency, majorUnit } from '../../core/values/currency';
import { knownCurrency } from './codes';

/** The signs that stand for one currency only. */
const SIGNS = new Map(
  Object.entries({
    '£': 'GBP',
    p: 'GBX',
    pence: 'GBX',
    '€': 'EUR',
    US$: 'USD',
    U$: 'USD',
    A$: 'AUD',
    AU$: 'AUD',
    C$: 'CAD',
    CA$: 'CAD',
    HK$: 'HKD',
    MX$: 'MXN',
    NT$: 'TWD',
    NZ$: 'NZD',
    R$: 'BRL',
    S$: 'SGD',
    SG$: 'SGD',
    'CN¥': 'CNY',
    'JP¥': 'JPY',
    円: 'JPY',
    '₩': 'KRW',
    '₪': 'ILS',
    '₹': 'INR',
    Fr: 'CHF',
    Ft: 'HUF',
    Kč: 'CZK',
    R: 'ZAR',
    zł: 'PLN',
  }),
);

/** Signs in everyday use that are not the currency's narrow symbol. */
const ALSO_WRITTEN: Readonly<Record<Currency, string>> = { INR: 'Rs', CNH: '¥', BRL: '$', EGP: '£' };

const ownSigns = new Map<Currency, string | undefined>();

/** Whether the text is a currency's code or sign. */
export function isCurrencyMark(text: string): boolean {
  return SIGNS.has(text) || /^\p{Sc}$/u.test(text) || knownCurrency(text) !== undefined;
}

/** The currency that a code or sign stands for. A shared sign, such as `$` or `kr`, can only stand for `likely`. */
export function currencyOfMark(mark: string, likely?: Currency): Currency | undefined {
  const sign = mark.replace(/\.$/, '');
  const major = likely && majorUnit(likely);
  if (major && (sign === ownSign(major) || sign === ALSO_WRITTEN[major])) return major;
  return SIGNS.get(sign) ?? knownCurrency(sign);
}

function ownSign(currency: Currency): string | undefined {
  if (!ownSigns.has(currency)) {
    const format = new Intl.NumberFormat('en', { style: 'currency', currency, currencyDisplay: 'narrowSymbol' });
    ownSigns.set(currency, format.formatToParts(0).find(({ type }) => type === 'currency')?.value);
  }
  return ownSigns.get(currency);
}
