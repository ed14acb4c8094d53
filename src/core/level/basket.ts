import type { Position } from '../engine/results';
import type { Line } from '../market/line';
import type { Currency } from '../values/currency';
import type { Decimal, DecimalText } from '../values/decimal';
import type { Rates } from '../values/rates';
import { fromScaled, placesOf, powerOfTen, type Scaled, toScaled } from '../values/scaled';

// Nearly every price fits the short scale, whose products are cheaper. Adjusted prices take the long one.
const SHORT_PRICE_PLACES = 8;
const LONG_PRICE_PLACES = 48;
export const UNIT_PLACES = 40;
const RATE_PLACES = 44;
const VALUE_PLACES = LONG_PRICE_PLACES + UNIT_PLACES + RATE_PLACES;
const SHORT_TO_LONG = powerOfTen(LONG_PRICE_PLACES - SHORT_PRICE_PLACES);

/** Each currency's Σ price × units, with one of its lines to name if its rate is missing. */
export type Subtotals = readonly { readonly currency: Currency; readonly total: Scaled; readonly example: string }[];

interface Entry {
  readonly line: Line;
  readonly currency: Currency;
  /** shares × investability × factor */
  readonly units: Scaled;
}

/** An index's holdings, laid out for the daily sum M = Σ price × fx × shares × investability × factor. */
export class Basket {
  private readonly entries = new Map<string, Entry>();
  private readonly byCurrency = new Map<Currency, Entry[]>();

  constructor(private readonly currency: Currency) {}

  set(line: Line, position: Position | undefined): void {
    const former = this.entries.get(line.id);
    if (former) {
      const peers = this.byCurrency.get(former.currency) ?? [];
      peers.splice(peers.indexOf(former), 1);
      if (peers.length === 0) this.byCurrency.delete(former.currency);
      this.entries.delete(line.id);
    }
    if (!position) return;
    const entry = { line, currency: position.currency, units: unitsOf(position) };
    this.entries.set(line.id, entry);
    this.byCurrency.set(entry.currency, this.byCurrency.get(entry.currency) ?? []);
    this.byCurrency.get(entry.currency)?.push(entry);
  }

  /** At the lines' present closes. `onCarried` hears of each whose close is not a price row of `date`. */
  subtotals(date?: string, onCarried?: (line: Line) => void): Subtotals {
    const subtotals = [];
    for (const [currency, entries] of this.byCurrency) {
      let short = 0n;
      let long = 0n;
      for (const { line, units } of entries) {
        const price = line.scaledClose ?? scaleClose(line);
        if (line.longClose) long += price * units;
        else short += price * units;
        if (onCarried && line.closeDate !== date) onCarried(line);
      }
      subtotals.push({ currency, total: short * SHORT_TO_LONG + long, example: entries[0]?.line.id ?? '' });
    }
    return subtotals;
  }

  /** In the index's currency. */
  value(subtotals: Subtotals, rates: Rates): Decimal {
    let value = 0n;
    for (const { currency, total, example } of subtotals) value += total * this.rate(currency, rates, example);
    return fromScaled(value, VALUE_PLACES);
  }

  /** Each line's value at its present close, on one scale. */
  lineValues(rates: Rates): Map<string, Scaled> {
    const values = new Map<string, Scaled>();
    for (const [id, { line, currency, units }] of this.entries) {
      const price = line.scaledClose ?? scaleClose(line);
      values.set(id, (line.longClose ? price : price * SHORT_TO_LONG) * units * this.rate(currency, rates, id));
    }
    return values;
  }

  /** What so much a share comes to on a position, in the index's currency. */
  worth(id: string, position: Position, perShare: DecimalText, currency: Currency, rates: Rates): Scaled {
    return toScaled(perShare, LONG_PRICE_PLACES) * unitsOf(position) * this.rate(currency, rates, id);
  }

  private rate(currency: Currency, rates: Rates, neededBy: string): Scaled {
    return rates.scaled(currency, this.currency, RATE_PLACES, neededBy);
  }
}

/** A sum or difference of `worth`s as a Decimal. */
export function amountOf(worth: Scaled): Decimal {
  return fromScaled(worth, VALUE_PLACES);
}

export function unitsOf({ shares, investability, factor }: Position): Scaled {
  const [first, second, third] = [placesOf(shares), placesOf(investability), placesOf(factor)];
  const product = toScaled(shares, first) * toScaled(investability, second) * toScaled(factor, third);
  const spare = UNIT_PLACES - first - second - third;
  return spare >= 0 ? product * powerOfTen(spare) : product / powerOfTen(-spare);
}

function scaleClose(line: Line): Scaled {
  if (line.close === undefined) throw new Error(`The constituent ${line.id} has no price`);
  line.longClose = placesOf(line.close) > SHORT_PRICE_PLACES;
  return (line.scaledClose = toScaled(line.close, line.longClose ? LONG_PRICE_PLACES : SHORT_PRICE_PLACES));
}
