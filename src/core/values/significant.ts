import { Decimal } from './decimal';
import { type Fixed, FIXED_PLACES } from './fixed';
import { placesOf, powerOfTen, type Scaled, toScaled } from './scaled';

const DIGITS = Decimal.precision;
const HALVES: bigint[] = [];

/** A Decimal held as whole digits and their places. Its products are Decimal's, digit for digit, and quicker. */
export class Significant {
  private constructor(
    private readonly digits: bigint,
    private readonly places: number,
  ) {}

  static of(value: Decimal): Significant {
    const text = value.toString();
    return new Significant(toScaled(text, placesOf(text)), placesOf(text));
  }

  /** Half away from zero, as `toDigits` rounds. */
  static ofFixed(value: Fixed): Significant {
    return Significant.rounded(value, FIXED_PLACES, false);
  }

  times(other: Significant): Significant {
    return Significant.rounded(this.digits * other.digits, this.places + other.places, true);
  }

  /** Digits beyond `places` are dropped. */
  toScaled(places: number): Scaled {
    const spare = places - this.places;
    return spare >= 0 ? this.digits * powerOfTen(spare) : this.digits / powerOfTen(-spare);
  }

  private static rounded(digits: bigint, places: number, halfToEven: boolean): Significant {
    const size = digits < 0n ? -digits : digits;
    const dropped = digitsTooMany(size);
    if (dropped === 0) return new Significant(digits, places);
    const unit = powerOfTen(dropped);
    const raised = size + (HALVES[dropped] ??= unit / 2n);
    let kept = raised / unit;
    if (halfToEven && (kept & 1n) === 1n && kept * unit === raised) kept--;
    return new Significant(digits < 0n ? -kept : kept, places - dropped);
  }
}

function digitsTooMany(size: bigint): number {
  let count = 0;
  for (let step = 16; step >= 1; step /= 4) while (size >= powerOfTen(DIGITS + count + step - 1)) count += step;
  return count;
}
