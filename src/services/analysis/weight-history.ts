import { marketValueOf } from '../../core/level/weights';
import { majorUnit } from '../../core/values/currency';
import type { IsoDate } from '../../core/values/date';
import type { DecimalText } from '../../core/values/decimal';
import { positionsOf } from '../compositions/holdings';
import { type Interval, sampledDays } from '../levels/levels';
import { knownSecurity } from '../securities/securities';
import { type DateRange, type Page, Pager, type Paging } from '../snapshot/paging';
import { RateHistory } from '../snapshot/rate-history';
import type { PublishedIndex } from '../snapshot/snapshot';
import { closingPrices } from './closing-prices';
import { serveFraction } from './period';

export interface WeightsQuery extends DateRange, Paging {
  readonly interval: Interval;
}

export interface DatedWeight {
  readonly date: IsoDate;
  /** Undefined on a day when it was not held. */
  readonly weight: DecimalText | undefined;
}

/** One security's weight at each close, oldest first. */
export async function weightHistory(
  asked: PublishedIndex,
  id: string,
  query: WeightsQuery,
): Promise<Page<DatedWeight>> {
  const pager = await Pager.open(asked.snapshot, query);
  const index = await pager.index(asked);
  const { securityId: security } = await knownSecurity(index, id);
  const page = await pager.slice(
    ['weights', index.code, security, query.from, query.to, query.interval],
    await sampledDays(index, query),
  );
  const weigh = async (date: IsoDate): Promise<DatedWeight> => ({
    date,
    weight: await weightOn(index, security, date),
  });
  return { ...page, nodes: await Promise.all(page.nodes.map(weigh)) };
}

/** One line's weight at a close, with no other line's price read. Undefined if it was not held. */
export async function weightOn(
  index: PublishedIndex,
  security: string,
  date: IsoDate,
): Promise<DecimalText | undefined> {
  const [positionOn, history] = await Promise.all([
    index.snapshot.once(`positions ${index.code} ${security}`, () => positionsOf(index, security)),
    RateHistory.at(index.snapshot, index.revision),
  ]);
  const position = positionOn(date);
  if (!position) return undefined;
  const { marketValue, priceOf } = await closingPrices(index, date, [security]);
  const rates = history.on(date, [index.currency, majorUnit(position.currency)]);
  return serveFraction(
    marketValueOf({ security, position, price: priceOf(security) }, index.currency, rates).div(marketValue),
  );
}
