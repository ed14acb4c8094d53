import type { Position } from '../engine/results';
import type { Currency } from '../values/currency';
import { Decimal, type DecimalText, WEIGHT_PLACES } from '../values/decimal';
import type { Rates } from '../values/rates';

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

/** units ÷ 10^places. Products and sums of these are exact, and much faster than a Decimal's. */
interface Scaled {
  readonly units: bigint;
  readonly places: number;
}

const quantities = new WeakMap<Position, Scaled>();
const powersOfTen: bigint[] = [];

/** price × fx × shares × investability × factor, in `currency`. */
export function marketValueOf({ security, position, price }: PricedLine, currency: Currency, rates: Rates): Decimal {
  return toDecimal(times(scaled(price), quantityOf(position))).times(rates.rate(position.currency, currency, security));
}

/** Each line's share of the market value. Nothing is rounded but the exchange rates and the result. */
export function weigh(lines: readonly PricedLine[], currency: Currency, rates: Rates): Weights {
  const scaledRates = new Map<Currency, Scaled>();
  let places = 0;
  const values = lines.map(({ security, position, price }) => {
    let rate = scaledRates.get(position.currency);
    if (!rate) {
      rate = scaled(rates.rate(position.currency, currency, security).toString());
      scaledRates.set(position.currency, rate);
    }
    const value = times(times(scaled(price), quantityOf(position)), rate);
    places = Math.max(places, value.places);
    return value;
  });
  const aligned = values.map((value) => value.units * powerOfTen(places - value.places));
  const total = aligned.reduce((sum, units) => sum + units, 0n);
  return { total: toDecimal({ units: total, places }), weights: aligned.map((units) => fraction(units, total)) };
}

/** part ÷ whole, half to even. Lines that are all worthless have no weight. */
function fraction(part: bigint, whole: bigint): DecimalText {
  let units = 0n;
  if (whole > 0n) {
    const dividend = part * powerOfTen(WEIGHT_PLACES);
    units = dividend / whole;
    const excess = (dividend - units * whole) * 2n - whole;
    if (excess > 0n || (excess === 0n && units % 2n === 1n)) units++;
  }
  const digits = units.toString().padStart(WEIGHT_PLACES + 1, '0');
  return `${digits.slice(0, -WEIGHT_PLACES)}.${digits.slice(-WEIGHT_PLACES)}`;
}

/** shares × investability × factor, which stands for months while prices change daily. */
function quantityOf(position: Position): Scaled {
  let quantity = quantities.get(position);
  if (!quantity) {
    quantity = times(times(scaled(position.shares), scaled(position.investability)), scaled(position.factor));
    quantities.set(position, quantity);
  }
  return quantity;
}

function scaled(text: DecimalText): Scaled {
  const point = text.indexOf('.');
  if (point < 0) return { units: BigInt(text), places: 0 };
  return { units: BigInt(text.slice(0, point) + text.slice(point + 1)), places: text.length - point - 1 };
}

function times(a: Scaled, b: Scaled): Scaled {
  return { units: a.units * b.units, places: a.places + b.places };
}

function toDecimal({ units, places }: Scaled): Decimal {
  return new Decimal(`${units}e-${places}`);
}

function powerOfTen(exponent: number): bigint {
  return (powersOfTen[exponent] ??= 10n ** BigInt(exponent));
}
