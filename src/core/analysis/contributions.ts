import type { Position } from '../engine/results';
import { unitsOf, UNIT_PLACES } from '../level/basket';
import { keptUnitsOf } from '../level/weights';
import type { Currency } from '../values/currency';
import { type Decimal, type DecimalText, ONE, ZERO } from '../values/decimal';
import { groupBy } from '../values/order';
import type { Rates } from '../values/rates';
import { fromScaled, type Scaled, toScaled } from '../values/scaled';
import { Significant } from '../values/significant';
import { PRICE_PLACES, type PriceColumn } from './price-column';

const MULTIPLIER_PLACES = 72;
const PLACES = PRICE_PLACES + UNIT_PLACES + MULTIPLIER_PLACES;

/** One calculation day. All but the prices are in the index's currency. */
export interface ContributionDay {
  /** Those that left at a stated price, with what they were held at. */
  readonly leavers: readonly { security: string; position: Position; held: DecimalText; stated: DecimalText }[];
  /** In index points, gross or net as the return is; none for a price return. */
  readonly dividends: readonly { security: string; xd: Decimal }[];
  readonly reinvestedAtClose: boolean;
  readonly previousPrice: Decimal;
  readonly previousDivisor: DecimalText;
  readonly divisor: DecimalText;
  readonly previousRates: Rates;
  /** For LOCAL these are the previous rates again. */
  readonly rates: Rates;
  /** What one unit of the index's currency gained overnight against the currency asked for: 1.01 for 1%. */
  readonly currencyMove: Decimal;
  /** The level asked about at the previous close, over the same at the start. */
  readonly growthSoFar: Decimal;
}

/** Days in a row on which a line has one position. They count from 1, and 0 is the close before them all. */
export interface Run {
  readonly security: string;
  readonly position: Position;
  readonly first: number;
  readonly last: number;
  readonly closes: PriceColumn;
  /** Its price at each open that is not at the previous close. Some may be outside the run. */
  readonly adjusted: readonly { day: number; price: DecimalText }[];
}

/** How a day's moves in value count towards the return. */
interface DayScale extends Pick<ContributionDay, 'previousRates' | 'rates'> {
  /** For one unit of the index's currency. */
  readonly perValue: Significant;
  /** Undefined where there is none. */
  readonly currencyMove?: Significant;
}

/** What one unit of a currency counts for, by day. */
interface Multipliers {
  readonly atOpen: Scaled[];
  readonly atClose: Scaled[];
  /** `atClose`, less the next day's `atOpen`. */
  readonly overnight: Scaled[];
}

/**
 * Splits an index's return among its lines. A day's return is (ΔP + XD) ÷ (P(t−1) − XD), and each line has its own
 * part of ΔP and of XD. Scaling each day by the index's growth so far links the days, since
 * Σ growth(t−1) × return(t) is the whole period's return.
 */
export class Contributions {
  private readonly scaled = new Map<string, Scaled>();
  private readonly income = new Map<string, Decimal>();
  /** The currency's move on days when the index held nothing. */
  unattributed: Decimal = ZERO;

  constructor(private readonly currency: Currency) {}

  add(days: readonly ContributionDay[], runs: readonly Run[]): void {
    const held = new Uint8Array(days.length + 1);
    for (const { first, last } of runs) held.fill(1, first, last + 1);
    const scales = days.map((day, before) => this.addDay(day, held[before + 1] === 1));
    for (const [currency, theirs] of groupBy(runs, ({ position }) => position.currency)) {
      const multipliers = multipliersOf(currency, this.currency, scales, theirs);
      for (const run of theirs) this.credit(run.security, gainOf(run, multipliers) * keptUnitsOf(run.position));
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

  /** Adds all but the moves of the lines held, and says how those count if there are any. */
  private addDay(day: ContributionDay, holdsLines: boolean): DayScale | undefined {
    const { leavers, dividends, previousRates, rates, currencyMove } = day;
    const paidFirst = day.reinvestedAtClose ? [] : dividends;
    const perPoint = day.growthSoFar.div(paidFirst.reduce((price, { xd }) => price.minus(xd), day.previousPrice));
    const perIncomePoint = day.reinvestedAtClose ? perPoint.times(currencyMove) : perPoint;
    for (const { security, xd } of dividends)
      this.income.set(security, xd.times(perIncomePoint).plus(this.income.get(security) ?? 0));

    let opening = day.previousPrice;
    for (const { security, position, held, stated } of leavers) {
      const perPrice = previousRates.rate(position.currency, this.currency, security).div(day.previousDivisor);
      const gain = (toScaled(stated, PRICE_PLACES) - toScaled(held, PRICE_PLACES)) * unitsOf(position);
      this.credit(security, gain * Significant.of(perPrice.times(perPoint)).toScaled(MULTIPLIER_PLACES));
      opening = opening.plus(fromScaled(gain, PRICE_PLACES + UNIT_PLACES).times(perPrice));
    }
    if (!holdsLines) {
      this.unattributed = this.unattributed.plus(opening.times(currencyMove).minus(opening).times(perPoint));
      return undefined;
    }
    const perValue = Significant.of(perPoint.div(day.divisor));
    return {
      previousRates,
      rates,
      perValue,
      currencyMove: currencyMove.eq(ONE) ? undefined : Significant.of(currencyMove),
    };
  }

  private credit(security: string, part: Scaled): void {
    this.scaled.set(security, (this.scaled.get(security) ?? 0n) + part);
  }
}

/**
 * Σ (close × atClose − open × atOpen), for one unit. A line opens at its previous close unless it is adjusted, so each
 * close before the last is multiplied just once.
 */
function gainOf({ first, last, closes, adjusted }: Run, { atOpen, atClose, overnight }: Multipliers): Scaled {
  let gain = closes.sumTimes(overnight, first, last) + closes.on(last) * (atClose[last] as Scaled);
  let firstOpen: Scaled | undefined;
  for (const { day, price } of adjusted) {
    if (day === first) firstOpen = toScaled(price, PRICE_PLACES);
    if (day > first && day <= last)
      gain += (closes.on(day - 1) - toScaled(price, PRICE_PLACES)) * (atOpen[day] as Scaled);
  }
  return gain - (firstOpen ?? closes.on(first - 1)) * (atOpen[first] as Scaled);
}

/** They are 0 on days outside the runs, when the currency may have no rate. */
function multipliersOf(
  currency: Currency,
  into: Currency,
  scales: readonly (DayScale | undefined)[],
  runs: readonly Run[],
): Multipliers {
  const holders = new Array<string | undefined>(scales.length + 1);
  for (const { security, first, last } of runs) holders.fill(security, first, last + 1);
  const atOpen = new Array<Scaled>(holders.length).fill(0n);
  const atClose = [...atOpen];
  let known: { rates: Rates; rate: Significant } | undefined;
  const rateAt = (rates: Rates, security: string): Significant => {
    if (known?.rates !== rates) known = { rates, rate: Significant.ofFixed(rates.fixed(currency, into, security)) };
    return known.rate;
  };
  scales.forEach((scale, before) => {
    const security = holders[before + 1];
    if (!scale || security === undefined) return;
    const { previousRates, rates, perValue, currencyMove } = scale;
    atOpen[before + 1] = rateAt(previousRates, security).times(perValue).toScaled(MULTIPLIER_PLACES);
    const unmoved = rateAt(rates, security).times(perValue);
    atClose[before + 1] = (currencyMove ? unmoved.times(currencyMove) : unmoved).toScaled(MULTIPLIER_PLACES);
  });
  return { atOpen, atClose, overnight: atClose.map((each, day) => each - (atOpen[day + 1] ?? 0n)) };
}
