import { Decimal, type DecimalText } from './decimal';

/** A whole number of 10^-places. Sums over constituents use these: they are exact, and far quicker than Decimal. */
export type Scaled = bigint;

const POWERS: bigint[] = [];

export function powerOfTen(exponent: number): bigint {
  return (POWERS[exponent] ??= 10n ** BigInt(exponent));
}

export function placesOf(text: DecimalText): number {
  const point = text.indexOf('.');
  return point < 0 ? 0 : text.length - point - 1;
}

/** Digits beyond `places` are dropped. */
export function toScaled(text: DecimalText, places: number): Scaled {
  const point = text.indexOf('.');
  if (point < 0) return BigInt(text) * powerOfTen(places);
  const fraction = text.slice(point + 1, point + 1 + places);
  return BigInt(text.slice(0, point) + fraction) * powerOfTen(places - fraction.length);
}

/** Rounds to the 34 significant digits of all other arithmetic. */
export function fromScaled(value: Scaled, places: number): Decimal {
  return new Decimal(`${value}e-${places}`).toSignificantDigits();
}
