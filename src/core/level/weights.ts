import type { Position } from '../engine/results';
import type { Currency } from '../values/currency';
import { type Decimal, type DecimalText, decimal, WEIGHT_PLACES } from '../values/decimal';
import { type Fixed, FIXED_ONE, times, toDigits } from '../values/fixed';
import type { Rates } from '../values/rates';
import { powerOfTen, type Scaled } from '../values/scaled';
import { unitsOf, valueOf } from './basket';

export interface Holding {
  readonly security: string;
  readonly position: Position;
}

export interface PricedLine extends Holding {
  /** In the position's currency. */
  readonly price: DecimalText;
}

export interface Weights {
  /** The market value of all the lines, in the index's currency. */
  readonly total: Decimal;
  /** Rounded as they are served, in the order of the lines. */
  readonly weights: readonly DecimalText[];
  /** The lines' places, by those weights. Equal ones stay in their order. */
  readonly heaviestFirst: readonly number[];
}

interface Group {
  readonly rate: Fixed;
  subtotal: Fixed;
  multiplier: bigint;
}

// A weight is value × a multiplier for its currency, in binary fixed point, so that no line needs a division.
const FRACTION_BITS = 64n;
const SPARE_BITS = 256n;
const HALF = 1n << (FRACTION_BITS - 1n);
const JUST_UNDER_HALF = HALF - 1n;
const FRACTION = (1n << FRACTION_BITS) - 1n;
// A weight, which takes 40 bits, and its line's place make one whole number. Those sort with no call to compare them.
const PLACE_BITS = 23n;
const PLACE = (1n << PLACE_BITS) - 1n;

/** A position that is valued again and again, so keeps its units. A WeakMap of them would slow each collection. */
export class StandingPosition implements Position {
  #units?: Scaled;

  constructor(
    readonly currency: Currency,
    readonly shares: DecimalText,
    readonly investability: DecimalText,
    readonly factor: DecimalText,
  ) {}

  get units(): Scaled {
    return (this.#units ??= unitsOf(this));
  }
}

export function keptUnitsOf(position: Position): Scaled {
  return position instanceof StandingPosition ? position.units : unitsOf(position);
}

/** price × fx × shares × investability × factor, in `currency`. */
export function marketValueOf(line: PricedLine, currency: Currency, rates: Rates): Decimal {
  return decimal(toDigits(times(localValue(line), rates.fixed(line.position.currency, currency, line.security))));
}

/** Each line's share of the market value, half to even. Lines that are all worthless have no weight. */
export function weigh(lines: readonly PricedLine[], currency: Currency, rates: Rates): Weights {
  const groups = new Map<Currency, Group>();
  const values = lines.map((line) => {
    const own = line.position.currency;
    let group = groups.get(own);
    if (!group)
      groups.set(own, (group = { rate: rates.fixed(own, currency, line.security), subtotal: 0n, multiplier: 0n }));
    const value = localValue(line);
    group.subtotal += value;
    return value;
  });
  const total = [...groups.values()].reduce((sum, { rate, subtotal }) => sum + rate * subtotal, 0n);
  for (const group of total > 0n ? groups.values() : []) {
    group.multiplier = ((group.rate * powerOfTen(WEIGHT_PLACES)) << (FRACTION_BITS + SPARE_BITS)) / total;
  }
  const keys = new BigInt64Array(lines.length);
  const weights = lines.map(({ position }, at) => {
    const { multiplier } = groups.get(position.currency) as Group;
    const weight = rounded(((values[at] as Fixed) * multiplier) >> SPARE_BITS);
    keys[at] = BigInt(at) - (weight << PLACE_BITS);
    return served(weight);
  });
  keys.sort();
  const heaviestFirst = lines.map((_, rank) => Number((keys[rank] as bigint) & PLACE));
  return { total: decimal(toDigits(total / FIXED_ONE)), weights, heaviestFirst };
}

/** The multiplier was cut short, so an exact half can come out just under one. */
function rounded(weight: bigint): Scaled {
  const fraction = weight & FRACTION;
  const whole = weight >> FRACTION_BITS;
  return fraction > HALF || (fraction >= JUST_UNDER_HALF && whole % 2n === 1n) ? whole + 1n : whole;
}

function served(weight: Scaled): DecimalText {
  const digits = weight.toString().padStart(WEIGHT_PLACES + 1, '0');
  return `${digits[0]}.${digits.slice(1)}`;
}

function localValue({ position, price }: PricedLine): Fixed {
  return valueOf(keptUnitsOf(position), price);
}
