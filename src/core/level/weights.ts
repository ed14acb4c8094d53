import type { Position } from '../engine/results';
import type { Currency } from '../values/currency';
import { type Decimal, type DecimalText, WEIGHT_PLACES } from '../values/decimal';
import type { Rates } from '../values/rates';
import { fromScaled, placesOf, powerOfTen, type Scaled, toScaled } from '../values/scaled';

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

/** A figure with all its places, so that products of them lose nothing. */
interface Exact {
  readonly units: Scaled;
  readonly places: number;
}

const quantities = new WeakMap<Position, Exact>();

/** price × fx × shares × investability × factor, in `currency`. */
export function marketValueOf({ security, position, price }: PricedLine, currency: Currency, rates: Rates): Decimal {
  const { units, places } = times(exact(price), quantityOf(position));
  return fromScaled(units, places).times(rates.rate(position.currency, currency, security));
}

/** Each line's share of the market value. Nothing is rounded but the exchange rates and the result. */
export function weigh(lines: readonly PricedLine[], currency: Currency, rates: Rates): Weights {
  const exactRates = new Map<Currency, Exact>();
  let places = 0;
  const values = lines.map(({ security, position, price }) => {
    let rate = exactRates.get(position.currency);
    if (!rate) {
      rate = exact(rates.rate(position.currency, currency, security).toString());
      exactRates.set(position.currency, rate);
    }
    const value = times(times(exact(price), quantityOf(position)), rate);
    places = Math.max(places, value.places);
    return value;
  });
  const aligned = values.map((value) => value.units * powerOfTen(places - value.places));
  const total = aligned.reduce((sum, units) => sum + units, 0n);
  return { total: fromScaled(total, places), weights: aligned.map((units) => fraction(units, total)) };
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
function quantityOf(position: Position): Exact {
  let quantity = quantities.get(position);
  if (!quantity) {
    quantity = times(times(exact(position.shares), exact(position.investability)), exact(position.factor));
    quantities.set(position, quantity);
  }
  return quantity;
}

function exact(text: DecimalText): Exact {
  const places = placesOf(text);
  return { units: toScaled(text, places), places };
}

function times(a: Exact, b: Exact): Exact {
  return { units: a.units * b.units, places: a.places + b.places };
}
