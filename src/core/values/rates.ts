import { UserError } from '../errors';
import { type Currency, majorUnit, unitsPerMajor } from './currency';
import type { IsoDate } from './date';
import { Decimal, type DecimalText, decimal, ONE } from './decimal';
import { type Scaled, toScaled } from './scaled';

/** The last known rates on one date. */
export class Rates {
  private readonly crossRates = new Map<string, Decimal | undefined>();
  private readonly scaledRates = new Map<string, Scaled>();

  /** @param perUsd Units of each currency for one US dollar. */
  constructor(
    readonly date: IsoDate,
    readonly perUsd: ReadonlyMap<Currency, DecimalText>,
  ) {}

  /** Units of `to` for one of `from`, or undefined if a rate is missing. Pence to pounds needs no rate. */
  find(from: Currency, to: Currency): Decimal | undefined {
    if (from === to) return ONE;
    const pair = from + to;
    if (!this.crossRates.has(pair)) this.crossRates.set(pair, this.cross(from, to));
    return this.crossRates.get(pair);
  }

  /** As `find`, but a missing rate is an error. `neededBy` says who is asking, such as a security's id. */
  rate(from: Currency, to: Currency, neededBy?: string): Decimal {
    const rate = this.find(from, to);
    if (rate) return rate;
    const missing = majorUnit(this.dollarRate(majorUnit(from)) ? to : from);
    throw new UserError(
      'MISSING_RATE',
      `There is no ${missing} rate on or before ${this.date}${neededBy ? `, and ${neededBy} needs one` : ''}. ` +
        `Import an fx file with a ${missing} row dated ${this.date} or earlier.`,
    );
  }

  /** `rate`, for sums in scaled bigint. */
  scaled(from: Currency, to: Currency, places: number, neededBy?: string): Scaled {
    const key = from + to + places;
    let scaled = this.scaledRates.get(key);
    if (scaled === undefined)
      this.scaledRates.set(key, (scaled = toScaled(this.rate(from, to, neededBy).toString(), places)));
    return scaled;
  }

  private cross(from: Currency, to: Currency): Decimal | undefined {
    const [source, target] = [majorUnit(from), majorUnit(to)];
    const major = source === target ? ONE : this.quotient(this.dollarRate(target), this.dollarRate(source));
    const minor = unitsPerMajor(to) !== unitsPerMajor(from);
    return minor ? major?.times(unitsPerMajor(to)).div(unitsPerMajor(from)) : major;
  }

  private quotient(dividend?: DecimalText, divisor?: DecimalText): Decimal | undefined {
    return dividend && divisor ? Decimal.div(dividend, decimal(divisor)) : undefined;
  }

  private dollarRate(currency: Currency): DecimalText | undefined {
    return currency === 'USD' ? '1' : this.perUsd.get(currency);
  }
}
