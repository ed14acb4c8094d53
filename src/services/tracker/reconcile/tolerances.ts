import { decimal, type DecimalText } from '../../../core/values/decimal';

/** Each is a fraction of our figure, allowed on top of the rounding to the field's decimal places. */
export const DEFAULT_TOLERANCES = {
  marketCap: '0.000000001',
  divisor: '0.000000001',
  price: '0',
  shares: '0',
  weight: '0',
  dividend: '0',
  xd: '0',
  rate: '0',
};

export type Measure = keyof typeof DEFAULT_TOLERANCES;
export type Tolerances = Readonly<Record<Measure, DecimalText>>;

/** The most that rounding to that many places can move a figure. */
export function halfUnit(places: number): DecimalText {
  return `5e-${places + 1}`;
}

export function agrees(theirs: DecimalText, ours: DecimalText, places: number, tolerance: DecimalText): boolean {
  return decimal(theirs)
    .minus(ours)
    .abs()
    .lte(decimal(ours).times(tolerance).plus(halfUnit(places)));
}
