import type { Levels } from '../engine/results';
import { type Fixed, over, times } from '../values/fixed';

/** A day's dividends in index points, before and after withholding tax. */
export interface Income {
  readonly gross: Fixed;
  readonly net: Fixed;
  readonly atClose?: boolean;
}

export const NO_INCOME: Income = { gross: 0n, net: 0n };

export function baseLevels(value: Fixed): Levels {
  return { price: value, totalReturn: value, netTotalReturn: value, xd: 0n };
}

/**
 * TR(t) = TR(t−1) × P(t) ÷ (P(t−1) − XD), and the same for net TR with the dividends after tax. Where they are
 * reinvested at the close, it is TR(t−1) × (P(t) + XD) ÷ P(t−1).
 */
export function nextLevels(previous: Levels, price: Fixed, { gross, net, atClose }: Income): Levels {
  const grown = (level: Fixed, xd: Fixed): Fixed =>
    atClose ? (level * (price + xd)) / previous.price : (level * price) / (previous.price - xd);
  return {
    price,
    totalReturn: grown(previous.totalReturn, gross),
    netTotalReturn: grown(previous.netTotalReturn, net),
    xd: gross,
  };
}

/**
 * LOCAL chains each day's return at the previous day's rates, and its XD is the same fraction of its previous level.
 *
 * @param previousPrice The index's own previous level.
 * @param priceAtOldRates Its level today, had no rate moved.
 */
export function nextLocalLevels(local: Levels, previousPrice: Fixed, priceAtOldRates: Fixed, income: Income): Levels {
  const scale = over(local.price, previousPrice);
  return nextLevels(local, times(priceAtOldRates, scale), {
    gross: times(income.gross, scale),
    net: times(income.net, scale),
    atClose: income.atClose,
  });
}
