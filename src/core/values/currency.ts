/** An ISO 4217 code, or one of the minor units `GBX`, `ZAC` and `ILA`. */
export type Currency = string;

/** Not a currency: the level with exchange-rate moves taken out. */
export const LOCAL = 'LOCAL';

/** Every index's levels are stored in these, beside its own currency and LOCAL. */
export const HEADLINE_CURRENCIES: readonly Currency[] = ['USD', 'EUR', 'GBP', 'JPY'];

const MAJOR_OF_MINOR = new Map([
  ['GBX', 'GBP'],
  ['ZAC', 'ZAR'],
  ['ILA', 'ILS'],
]);

export function majorUnit(currency: Currency): Currency {
  return MAJOR_OF_MINOR.get(currency) ?? currency;
}

/** 100 for pence, 1 for pounds. */
export function unitsPerMajor(currency: Currency): number {
  return MAJOR_OF_MINOR.has(currency) ? 100 : 1;
}

/** The code for what people write, or undefined if it is no currency code. `GBp` is pence and `GBP` pounds. */
export function currencyCode(text: string): Currency | undefined {
  if (text === 'GBp') return 'GBX';
  return /^[A-Za-z]{3}$/.test(text) ? text.toUpperCase() : undefined;
}
