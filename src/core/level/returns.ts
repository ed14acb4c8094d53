import type { Levels } from '../engine/results';
import { type Decimal, ZERO } from '../values/decimal';

/** A day's dividends in index points, before and after withholding tax. */
export interface Income {
  readonly gross: Decimal;
  readonly net: Decimal;
}

export const NO_INCOME: Income = { gross: ZERO, net: ZERO };

export function baseLevels(value: Decimal): Levels {
  return { price: value, totalReturn: value, netTotalReturn: value, xd: ZERO };
}

/** TR(t) = TR(t−1) × P(t) ÷ (P(t−1) − XD), and the same for net TR with the dividends after tax. */
export function nextLevels(previous: Levels, price: Decimal, income: Income): Levels {
  const growth = price.div(previous.price.minus(income.gross));
  const netGrowth = income.net.eq(income.gross) ? growth : price.div(previous.price.minus(income.net));
  return {
    price,
    totalReturn: previous.totalReturn.times(growth),
    netTotalReturn: previous.netTotalReturn.times(netGrowth),
    xd: income.gross,
  };
}

/**
 * LOCAL chains each day's return at the previous day's rates, and its XD is the same fraction of its previous level.
 *
 * @param previousPrice The index's own previous level.
 * @param priceAtOldRates Its level today, had no rate moved.
 */
export function nextLocalLevels(
  local: Levels,
  previousPrice: Decimal,
  priceAtOldRates: Decimal,
  income: Income,
): Levels {
  const scale = local.price.div(previousPrice);
  const scaled = income.gross.isZero() ? income : { gross: income.gross.times(scale), net: income.net.times(scale) };
  return nextLevels(local, priceAtOldRates.times(scale), scaled);
}
