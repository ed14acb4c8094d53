import type { DecimalText } from './decimal';
import { placesOf, powerOfTen, toScaled } from './scaled';

/**
 * A whole number of 10^-48, for the figures that every index works out every day: values, divisors and levels. Anything
 * above 10^-14 keeps at least 34 significant digits, at a tenth of a Decimal's cost. Add and subtract with + and −.
 */
export type Fixed = bigint;

export const FIXED_PLACES = 48;
export const FIXED_ONE: Fixed = powerOfTen(FIXED_PLACES);

const SIGNIFICANT_DIGITS = 34;
/** A figure this near to a half is one that a division has cut short. */
const NEAR_HALF = powerOfTen(FIXED_PLACES - 30);

export function fixed(text: DecimalText): Fixed {
  return toScaled(text, FIXED_PLACES);
}

export function times(a: Fixed, b: Fixed): Fixed {
  return (a * b) / FIXED_ONE;
}

/** Quicker than making each text a Fixed, since their own few places keep the product short. */
export function timesBoth(value: Fixed, a: DecimalText, b: DecimalText): Fixed {
  const [placesA, placesB] = [placesOf(a), placesOf(b)];
  return (toScaled(a, placesA) * toScaled(b, placesB) * value) / powerOfTen(placesA + placesB);
}

export function over(a: Fixed, b: Fixed): Fixed {
  return (a * FIXED_ONE) / b;
}

export function magnitude(value: Fixed): Fixed {
  return value < 0n ? -value : value;
}

/** With exactly this many places, half to even. */
export function toPlaces(value: Fixed, places: number): DecimalText {
  if (value === 0n) return pointed('0', places);
  const [size, unit] = [magnitude(value), powerOfTen(FIXED_PLACES - places)];
  let whole = size / unit;
  const pastHalf = (size - whole * unit) * 2n - unit;
  if (pastHalf > NEAR_HALF || (pastHalf >= -NEAR_HALF && whole % 2n === 1n)) whole++;
  return (value < 0n && whole > 0n ? '-' : '') + pointed(whole.toString(), places);
}

/** To this many significant digits, with no needless zeros. */
export function toDigits(value: Fixed, count = SIGNIFICANT_DIGITS): DecimalText {
  if (value <= 0n) return value === 0n ? '0' : `-${toDigits(-value, count)}`;
  const all = value.toString();
  let end = Math.min(count, all.length);
  const roundsUp = all.charCodeAt(end) >= FIVE;
  // Drop the zeros at the end, or the nines that rounding up turns to zeros.
  while (all.charCodeAt(end - 1) === (roundsUp ? NINE : ZERO)) end--;
  const digits = roundsUp ? all.slice(0, Math.max(0, end - 1)) + (Number(all[end - 1] ?? 0) + 1) : all.slice(0, end);
  const places = FIXED_PLACES - (all.length - end);
  return places > 0 ? pointed(digits, places) : digits + '0'.repeat(-places);
}

const [ZERO, FIVE, NINE] = [48, 53, 57];

function pointed(digits: string, places: number): DecimalText {
  const padded = digits.padStart(places + 1, '0');
  return `${padded.slice(0, -places)}.${padded.slice(-places)}`;
}
