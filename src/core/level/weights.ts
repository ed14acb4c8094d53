import type { Position } from '../engine/results';
import type { Currency } from '../values/currency';
import { type Decimal, type DecimalText, decimal, WEIGHT_PLACES } from '../values/decimal';
import { type Fixed, FIXED_ONE, times, toDigits } from '../values/fixed';
import type { Rates } from '../values/rates';
import { powerOfTen, type Scaled } from '../values/scaled';
import { unitsOf, valueOf } from './basket';

export interface PricedLine {
  readonly security: string;
  readonly position: Position;
  /** In the position's currency. */
  readonly price: DecimalText;
}

export interface Weights {
  /** The market value of all the lines, in the index's currency. */
  readonly total: Decimal;
  /** Rounded as they are served, in the order of the lines. */
  readonly weights: readonly DecimalText[];
}

// A weight is value × a multiplier for its currency, in binary fixed point, so that no line needs a division.
const FRACTION_BITS = 64n;
const SPARE_BITS = 256n;
const HALF = 1n << (FRACTION_BITS - 1n);
const JUST_UNDER_HALF = HALF - 1n;
const FRACTION = (1n << FRACTION_BITS) - 1n;

/** A position stands for months while its price changes daily. */
const units = new WeakMap<Position, Scaled>();

/** price × fx × shares × investability × factor, in `currency`. */
export function marketValueOf(line: PricedLine, currency: Currency, rates: Rates): Decimal {
  return decimal(toDigits(times(localValue(line), rates.fixed(line.position.currency, currency, line.security))));
}

/** Each line's share of the market value, half to even. Lines that are all worthless have no weight. */
export function weigh(lines: readonly PricedLine[], currency: Currency, rates: Rates): Weights {
  const groups = new Map<Currency, { readonly rate: Fixed; subtotal: Fixed; multiplier: bigint }>();
  const valued = lines.map((line) => {
    const own = line.position.currency;
    let group = groups.get(own);
    if (!group)
      groups.set(own, (group = { rate: rates.fixed(own, currency, line.security), subtotal: 0n, multiplier: 0n }));
    const value = localValue(line);
    group.subtotal += value;
    return { value, group };
  });
  const total = [...groups.values()].reduce((sum, { rate, subtotal }) => sum + rate * subtotal, 0n);
  for (const group of total > 0n ? groups.values() : []) {
    group.multiplier = ((group.rate * powerOfTen(WEIGHT_PLACES)) << (FRACTION_BITS + SPARE_BITS)) / total;
  }
  const weights = valued.map(({ value, group }) => rounded((value * group.multiplier) >> SPARE_BITS));
  return { total: decimal(toDigits(total / FIXED_ONE)), weights };
}

/** The multiplier was cut short, so an exact half can come out just under one. */
function rounded(weight: bigint): DecimalText {
  const fraction = weight & FRACTION;
  let whole = weight >> FRACTION_BITS;
  if (fraction > HALF || (fraction >= JUST_UNDER_HALF && whole % 2n === 1n)) whole++;
  const digits = whole.toString().padStart(WEIGHT_PLACES + 1, '0');
  return `${digits[0]}.${digits.slice(1)}`;
}

function localValue({ position, price }: PricedLine): Fixed {
  let held = units.get(position);
  if (held === undefined) units.set(position, (held = unitsOf(position)));
  return valueOf(held, price);
}
