import { UserError } from '../errors';
import { type Currency, majorUnit, unitsPerMajor } from './currency';
import type { IsoDate } from './date';
import { type Decimal, type DecimalText, decimal, ONE } from './decimal';
import { type Fixed, fixed, FIXED_ONE, over, toDigits } from './fixed';

/** The last known rates on one date. */
export class Rates {
  private readonly crossRates = new Map<Currency, Map<Currency, Fixed>>();
  private readonly decimals = new Map<Fixed, Decimal>();

  /** @param perUsd Units of each currency for one US dollar. */
  constructor(
    readonly date: IsoDate,
    readonly perUsd: ReadonlyMap<Currency, DecimalText>,
  ) {}

  /** Pence to pounds needs no rate. */
  converts(from: Currency, to: Currency): boolean {
    return this.cross(from, to) !== undefined;
  }

  /** Units of `to` for one of `from`. If a rate is missing, the error names `neededBy`, such as a security's id. */
  fixed(from: Currency, to: Currency, neededBy?: string): Fixed {
    const rate = this.cross(from, to);
    if (rate !== undefined) return rate;
    const missing = majorUnit(this.dollarRate(majorUnit(from)) ? to : from);
    throw new UserError(
      'MISSING_RATE',
      `There is no ${missing} rate on or before ${this.date}${neededBy ? `, and ${neededBy} needs one` : ''}. ` +
        `Import an fx file with a ${missing} row dated ${this.date} or earlier.`,
    );
  }

  /** The same, as a Decimal. */
  rate(from: Currency, to: Currency, neededBy?: string): Decimal {
    if (from === to) return ONE;
    const exact = this.fixed(from, to, neededBy);
    let rate = this.decimals.get(exact);
    if (!rate) this.decimals.set(exact, (rate = decimal(toDigits(exact))));
    return rate;
  }

  /** The same, or undefined if a rate is missing. */
  find(from: Currency, to: Currency): Decimal | undefined {
    return this.converts(from, to) ? this.rate(from, to) : undefined;
  }

  private cross(from: Currency, to: Currency): Fixed | undefined {
    if (from === to) return FIXED_ONE;
    let known = this.crossRates.get(to);
    if (!known) this.crossRates.set(to, (known = new Map()));
    let rate = known.get(from);
    if (rate !== undefined) return rate;
    const [source, target] =
      majorUnit(from) === majorUnit(to) ? ['1', '1'] : [from, to].map((each) => this.dollarRate(majorUnit(each)));
    if (source === undefined || target === undefined) return undefined;
    rate = over(fixed(target) * BigInt(unitsPerMajor(to)), fixed(source) * BigInt(unitsPerMajor(from)));
    known.set(from, rate);
    return rate;
  }

  private dollarRate(currency: Currency): DecimalText | undefined {
    return currency === 'USD' ? '1' : this.perUsd.get(currency);
  }
}
