import type { Position } from '../engine/results';
import { unitsOf, UNIT_PLACES } from '../level/basket';
import type { Currency } from '../values/currency';
import { type Decimal, type DecimalText, ZERO } from '../values/decimal';
import type { Rates } from '../values/rates';
import { fromScaled, type Scaled, toScaled } from '../values/scaled';

const PRICE_PLACES = 32;
const MULTIPLIER_PLACES = 72;
const PLACES = PRICE_PLACES + UNIT_PLACES + MULTIPLIER_PLACES;

/** One calculation day. All but the prices are in the index's currency. */
export interface ContributionDay {
  /** Each line held, with its price at the open, after adjustments, and at the close. */
  readonly lines: readonly { security: string; position: Position; open: DecimalText; close: DecimalText }[];
  /** Those that left at a stated price, with what they were held at. */
  readonly leavers: readonly { security: string; position: Position; held: DecimalText; stated: DecimalText }[];
  /** In index points, gross or net as the return is; none for a price return. */
  readonly dividends: readonly { security: string; xd: Decimal }[];
  readonly reinvestedAtClose: boolean;
  readonly previousPrice: Decimal;
  readonly previousDivisor: Decimal;
  readonly divisor: Decimal;
  readonly previousRates: Rates;
  /** For LOCAL these are the previous rates again. */
  readonly rates: Rates;
  /** What one unit of the index's currency gained overnight against the currency asked for: 1.01 for 1%. */
  readonly currencyMove: Decimal;
  /** The level asked about at the previous close, over the same at the start. */
  readonly growthSoFar: Decimal;
}

/**
 * Splits an index's return among its lines. A day's return is (ΔP + XD) ÷ (P(t−1) − XD), and each line has its own
 * part of ΔP and of XD. Scaling each day by the index's growth so far links the days, since
 * Σ growth(t−1) × return(t) is the whole period's return.
 */
export class Contributions {
  private readonly scaled = new Map<string, Scaled>();
  private readonly income = new Map<string, Decimal>();
  private readonly units = new WeakMap<Position, Scaled>();
  /** The currency's move on days when the index held nothing. */
  unattributed: Decimal = ZERO;

  constructor(private readonly currency: Currency) {}

  add(day: ContributionDay): void {
    const { lines, leavers, dividends, previousRates, rates, currencyMove } = day;
    const paidFirst = day.reinvestedAtClose ? [] : dividends;
    const perPoint = day.growthSoFar.div(paidFirst.reduce((price, { xd }) => price.minus(xd), day.previousPrice));
    const perIncomePoint = day.reinvestedAtClose ? perPoint.times(currencyMove) : perPoint;
    for (const { security, xd } of dividends)
      this.income.set(security, xd.times(perIncomePoint).plus(this.income.get(security) ?? 0));

    let opening = day.previousPrice;
    for (const { security, position, held, stated } of leavers) {
      const perPrice = previousRates.rate(position.currency, this.currency, security).div(day.previousDivisor);
      const gain = (toScaled(stated, PRICE_PLACES) - toScaled(held, PRICE_PLACES)) * this.unitsOf(position);
      this.credit(security, gain * multiplier(perPrice.times(perPoint)));
      opening = opening.plus(fromScaled(gain, PRICE_PLACES + UNIT_PLACES).times(perPrice));
    }
    if (lines.length === 0) {
      this.unattributed = this.unattributed.plus(opening.times(currencyMove).minus(opening).times(perPoint));
      return;
    }

    const perValue = perPoint.div(day.divisor);
    const multipliers = new Map<Currency, [atOpen: Scaled, atClose: Scaled]>();
    for (const { security, position, open, close } of lines) {
      let pair = multipliers.get(position.currency);
      if (!pair) {
        const [before, after] = [previousRates, rates].map((each) =>
          each.rate(position.currency, this.currency, security).times(perValue),
        );
        pair = [multiplier(before as Decimal), multiplier((after as Decimal).times(currencyMove))];
        multipliers.set(position.currency, pair);
      }
      this.credit(
        security,
        (toScaled(close, PRICE_PLACES) * pair[1] - toScaled(open, PRICE_PLACES) * pair[0]) * this.unitsOf(position),
      );
    }
  }

  bySecurity(): Map<string, Decimal> {
    return new Map(
      [...this.scaled].map(([security, part]) => [
        security,
        fromScaled(part, PLACES).plus(this.income.get(security) ?? 0),
      ]),
    );
  }

  private credit(security: string, part: Scaled): void {
    this.scaled.set(security, (this.scaled.get(security) ?? 0n) + part);
  }

  private unitsOf(position: Position): Scaled {
    let units = this.units.get(position);
    if (units === undefined) this.units.set(position, (units = unitsOf(position)));
    return units;
  }
}

function multiplier(value: Decimal): Scaled {
  return toScaled(value.toString(), MULTIPLIER_PLACES);
}
