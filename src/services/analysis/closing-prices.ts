import type { IsoDate } from '../../core/values/date';
import type { DecimalText } from '../../core/values/decimal';
import { closeValuation, pricesOn } from '../compositions/prices';
import type { PublishedIndex } from '../snapshot/snapshot';

export interface ClosingPrices {
  readonly marketValue: DecimalText;
  priceOf(security: string): DecimalText;
}

/** The prices that a day's close gave these constituents. Days asked for together are read together. */
export async function closingPrices(
  index: PublishedIndex,
  date: IsoDate,
  securities: readonly string[],
): Promise<ClosingPrices> {
  const [close, rows] = await Promise.all([closeValuation(index, date), pricesOn(index, date, securities)]);
  const carried = new Map(Object.entries(close.prices));
  return {
    marketValue: close.marketValue,
    priceOf(security) {
      const price = carried.get(security) ?? rows.get(security);
      if (price === undefined) throw new Error(`${index.code} holds ${security} with no price on ${date}`);
      return price;
    },
  };
}
