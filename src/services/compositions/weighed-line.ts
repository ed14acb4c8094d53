import { serveValue } from '../../core/level/served-level';
import { marketValueOf, type PricedLine } from '../../core/level/weights';
import type { Currency } from '../../core/values/currency';
import type { IsoDate } from '../../core/values/date';
import type { Decimal, DecimalText } from '../../core/values/decimal';
import type { Rates } from '../../core/values/rates';
import type { DescribedSecurity, Directory } from '../securities/directory';

/** What the lines of one composition share. */
interface Day {
  readonly date: IsoDate;
  readonly directory: Directory;
  /** The index's. */
  readonly currency: Currency;
  readonly rates: Rates;
}

/**
 * One line of a composition. It holds as little as it can, since every collection during a request copies all of that
 * request's lines.
 */
export class WeighedLine {
  constructor(
    readonly line: PricedLine,
    readonly weight: DecimalText,
    private readonly day: Day,
  ) {}

  get security(): DescribedSecurity {
    return this.day.directory.describe(this.line.security, this.day.date);
  }

  get price(): DecimalText {
    return this.line.price;
  }

  get currency(): Currency {
    return this.line.position.currency;
  }

  get shares(): DecimalText {
    return this.line.position.shares;
  }

  get investabilityWeight(): DecimalText {
    return this.line.position.investability;
  }

  get cappingFactor(): DecimalText {
    return this.line.position.factor;
  }

  /** Unrounded, in the index's currency. */
  get value(): Decimal {
    return marketValueOf(this.line, this.day.currency, this.day.rates);
  }

  get marketCap(): DecimalText {
    return serveValue(this.value);
  }
}
