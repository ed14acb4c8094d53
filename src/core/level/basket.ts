import type { Position } from '../engine/results';
import type { Line } from '../market/line';
import type { Currency } from '../values/currency';
import type { IsoDate } from '../values/date';
import type { DecimalText } from '../values/decimal';
import { type Fixed, FIXED_ONE, FIXED_PLACES, over, times } from '../values/fixed';
import type { Rates } from '../values/rates';
import { placesOf, powerOfTen, type Scaled, toScaled } from '../values/scaled';

export const UNIT_PLACES = 40;
// Nearly every price fits the short scale, on which price × units is a Fixed. Adjusted prices take the long one.
const SHORT_PRICE_PLACES = FIXED_PLACES - UNIT_PLACES;
const LONG_TO_SHORT = powerOfTen(UNIT_PLACES);

/** One currency's Σ price × units. */
interface Subtotal {
  readonly currency: Currency;
  readonly total: Fixed;
  /** The part of it that stands at carried closes. */
  readonly carriedTotal: Fixed;
  /** One of its lines, to name if its rate is missing. */
  readonly example: string;
}

export type Subtotals = readonly Subtotal[];

/** The lines held in one currency, and for each its shares × investability × factor. */
interface Group {
  readonly lines: Line[];
  readonly units: Scaled[];
}

/** An index's holdings, laid out for the daily sum M = Σ price × fx × shares × investability × factor. */
export class Basket {
  private readonly groups = new Map<Currency, Group>();

  constructor(private readonly currency: Currency) {}

  add(line: Line, position: Position): void {
    const group = this.groups.get(position.currency) ?? { lines: [], units: [] };
    this.groups.set(position.currency, group);
    group.lines.push(line);
    group.units.push(unitsOf(position));
  }

  remove(line: Line, { currency }: Position): void {
    const { lines, units } = this.groups.get(currency) as Group;
    const at = lines.indexOf(line);
    const [lastLine, lastUnits] = [lines.pop() as Line, units.pop() as Scaled];
    if (at < lines.length) [lines[at], units[at]] = [lastLine, lastUnits];
    if (lines.length === 0) this.groups.delete(currency);
  }

  linesWhere(test: (line: Line) => boolean): Line[] {
    return [...this.groups.values()].flatMap(({ lines }) => lines.filter(test));
  }

  /** At the lines' present closes. Those whose close is not a price row of `date` are put in `carried`. */
  subtotals(date?: IsoDate, carried?: Line[]): Subtotals {
    const subtotals = [];
    for (const [currency, { lines, units }] of this.groups) {
      let short = 0n;
      let long = 0n;
      let carriedTotal = 0n;
      for (let at = 0; at < lines.length; at++) {
        const line = lines[at] as Line;
        const value = (line.scaledClose ?? scaleClose(line)) * (units[at] as Scaled);
        if (line.longClose) long += value;
        else short += value;
        if (!carried || line.closeDate === date) continue;
        carried.push(line);
        carriedTotal += line.longClose ? value / LONG_TO_SHORT : value;
      }
      subtotals.push({
        currency,
        total: long === 0n ? short : short + long / LONG_TO_SHORT,
        carriedTotal,
        example: lines[0]?.id ?? '',
      });
    }
    return subtotals;
  }

  /** In the index's currency. */
  value(subtotals: Subtotals, rates: Rates): Fixed {
    let value = 0n;
    for (const { currency, total, example } of subtotals)
      value += total * rates.fixed(currency, this.currency, example);
    return value / FIXED_ONE;
  }

  /** The share of `marketValue`, which must not be zero, that stands at the day's own price rows. */
  pricedShare(subtotals: Subtotals, rates: Rates, marketValue: Fixed): Fixed {
    if (subtotals.every(({ carriedTotal }) => carriedTotal === 0n)) return FIXED_ONE;
    const priced = subtotals.map((subtotal) => ({ ...subtotal, total: subtotal.total - subtotal.carriedTotal }));
    return over(this.value(priced, rates), marketValue);
  }

  /** Each line's value at its present close. */
  lineValues(rates: Rates, only?: ReadonlySet<Line>): Map<string, Fixed> {
    const values = new Map<string, Fixed>();
    for (const [currency, { lines, units }] of this.groups) {
      lines.forEach((line, at) => {
        if (only && !only.has(line)) return;
        const value = (line.scaledClose ?? scaleClose(line)) * (units[at] as Scaled);
        values.set(line.id, this.converted(line.longClose ? value / LONG_TO_SHORT : value, currency, rates, line.id));
      });
    }
    return values;
  }

  /** What so much a share comes to on a position, in the index's currency. */
  worth(id: string, position: Position, perShare: DecimalText, currency: Currency, rates: Rates): Fixed {
    return this.converted(valueOf(unitsOf(position), perShare), currency, rates, id);
  }

  private converted(value: Fixed, currency: Currency, rates: Rates, neededBy: string): Fixed {
    return currency === this.currency ? value : times(value, rates.fixed(currency, this.currency, neededBy));
  }
}

export function valueOf(units: Scaled, perShare: DecimalText): Fixed {
  if (placesOf(perShare) > SHORT_PRICE_PLACES) return (toScaled(perShare, FIXED_PLACES) * units) / LONG_TO_SHORT;
  return toScaled(perShare, SHORT_PRICE_PLACES) * units;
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
  return (line.scaledClose = toScaled(line.close, line.longClose ? FIXED_PLACES : SHORT_PRICE_PLACES));
}
