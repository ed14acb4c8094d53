import { type Currency, majorUnit } from '../../core/values/currency';
import type { IsoDate } from '../../core/values/date';
import { Decimal, type DecimalText, ONE } from '../../core/values/decimal';
import { knownCurrency } from '../cells/codes';

/** As the market writes it: one unit of `base` costs the rate in `counter`. */
export interface Pair {
  readonly base: Currency;
  readonly counter: Currency;
}

export interface Quote extends Pair {
  readonly date: IsoDate;
  readonly rate: DecimalText;
  readonly line: number;
}

/** Units for one dollar, by date and currency. */
export class DollarRates {
  private readonly rates = new Map<string, DecimalText>();

  get(date: IsoDate, currency: Currency): DecimalText | undefined {
    return currency === 'USD' ? '1' : this.rates.get(date + currency);
  }

  set(date: IsoDate, currency: Currency, perUsd: DecimalText): void {
    this.rates.set(date + currency, perUsd);
  }
}

/** Takes `AUDUSD`, `USD/JPY`, `EUR-GBP`, Yahoo's `EURUSD=X` and Bloomberg's `EURUSD Curncy`. */
export function pairOf(text: string): Pair | undefined {
  const [, ...codes] = /^([a-z]{3}) ?[-/_.:]? ?([a-z]{3})(?:=X?| Curncy)?$/i.exec(text.trim()) ?? [];
  const [base, counter] = codes.map(knownCurrency);
  const isPair = base && counter && base !== counter && base === majorUnit(base) && counter === majorUnit(counter);
  return isPair ? { base, counter } : undefined;
}

/** The rate for one dollar that a quote gives, with the rate of one of its currencies that is known already. */
export function perDollar(
  { date, base, counter, rate }: Quote,
  known: DollarRates,
): [Currency, DecimalText] | undefined {
  const [ofBase, ofCounter] = [known.get(date, base), known.get(date, counter)];
  if (ofBase && counter !== 'USD') return [counter, new Decimal(ofBase).times(rate).toString()];
  return ofCounter ? [base, new Decimal(ofCounter).div(rate).toString()] : undefined;
}

/** Rates struck at different hours differ by less than this. */
const CROSS_TOLERANCE = '0.02';

/**
 * Works out the crosses that lead to the dollar, perhaps through one another. One whose currencies both have rates adds
 * nothing, and is `contrary` if it disagrees with them.
 */
export function solveCrosses<Cross extends Quote>(
  crosses: readonly Cross[],
  known: DollarRates,
  add: (cross: Cross, currency: Currency, perUsd: DecimalText) => void,
): { unsolved: readonly Cross[]; contrary: Cross[] } {
  const contrary: Cross[] = [];
  const isLeft = (cross: Cross): boolean => {
    const [currency, perUsd] = perDollar(cross, known) ?? [];
    if (!currency || !perUsd) return true;
    const given = known.get(cross.date, currency);
    if (given && ONE.minus(new Decimal(perUsd).div(given)).abs().gt(CROSS_TOLERANCE)) contrary.push(cross);
    if (given) return false;
    known.set(cross.date, currency, perUsd);
    add(cross, currency, perUsd);
    return false;
  };
  let unsolved = crosses;
  for (let before = Infinity; unsolved.length < before; unsolved = unsolved.filter(isLeft)) before = unsolved.length;
  return { unsolved, contrary };
}

export function describeContrary({ base, counter, rate, date }: Quote): { cause: string; remedy: string } {
  return {
    cause: `${base}${counter} at ${rate} on ${date} disagrees with the two currencies' rates against USD.`,
    remedy: `Check that it is the price of one ${base} in ${counter}, or leave it out.`,
  };
}
