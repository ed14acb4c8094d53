import { Decimal, type DecimalText } from './decimal';

/** A whole number of 10^-places. Sums over constituents use these: they are exact, and far quicker than Decimal. */
export type Scaled = bigint;

const POWERS: bigint[] = [];
/** A JavaScript number holds any whole number of this many digits exactly. */
const EXACT_DIGITS = 15;
const ZERO = '0'.charCodeAt(0);

export function powerOfTen(exponent: number): bigint {
  return (POWERS[exponent] ??= 10n ** BigInt(exponent));
}

export function placesOf(text: DecimalText): number {
  const point = text.indexOf('.');
  return point < 0 ? 0 : text.length - point - 1;
}

/** Digits beyond `places` are dropped. */
export function toScaled(text: DecimalText, places: number): Scaled {
  return (text.length <= EXACT_DIGITS ? shortToScaled(text, places) : undefined) ?? anyToScaled(text, places);
}

/** Nearly every price and share count is short and unsigned, and counting up its digits takes half the time. */
function shortToScaled(text: DecimalText, places: number): Scaled | undefined {
  let whole = 0;
  let spare = places;
  for (let at = 0; at < text.length; at++) {
    const digit = text.charCodeAt(at) - ZERO;
    if (digit >= 0 && digit <= 9) whole = whole * 10 + digit;
    else if (text[at] === '.') spare -= text.length - at - 1;
    else return undefined;
  }
  if (spare < 0) return undefined;
  return spare === 0 ? BigInt(whole) : BigInt(whole) * powerOfTen(spare);
}

function anyToScaled(text: DecimalText, places: number): Scaled {
  const point = text.indexOf('.');
  if (point < 0) return BigInt(text) * powerOfTen(places);
  const fraction = text.slice(point + 1, point + 1 + places);
  return BigInt(text.slice(0, point) + fraction) * powerOfTen(places - fraction.length);
}

/** Rounds to the 34 significant digits of all other arithmetic. */
export function fromScaled(value: Scaled, places: number): Decimal {
  return new Decimal(`${value}e-${places}`).toSignificantDigits();
}
