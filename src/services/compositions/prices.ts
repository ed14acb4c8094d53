import type { IsoDate } from '../../core/values/date';
import type { DecimalText } from '../../core/values/decimal';
import { groupBy } from '../../core/values/order';
import { readPrices } from '../../store/securities/market';
import type { PublishedIndex } from '../snapshot/published-index';
import type { Snapshot } from '../snapshot/snapshot';

interface Key {
  readonly revision: number;
  readonly date: IsoDate;
  readonly securities: readonly string[];
}

type Closes = ReadonlyMap<string, DecimalText>;

/** The price rows of one date, as the index knew them. It may hold other securities' too. */
export function pricesOn(index: PublishedIndex, date: IsoDate, securities: readonly string[]): Promise<Closes> {
  return index.snapshot.load(loadPrices, { revision: index.revision, date, securities });
}

async function loadPrices({ sql }: Snapshot, keys: readonly Key[]): Promise<Closes[]> {
  const byRevision = new Map<number, Map<IsoDate, Closes>>();
  for (const [revision, group] of groupBy(keys, (key) => key.revision)) {
    const securities = new Set<string>();
    for (const key of group) for (const security of key.securities) securities.add(security);
    const dates = new Set(group.map(({ date }) => date));
    byRevision.set(revision, await readPrices(sql, revision, [...dates], [...securities]));
  }
  return keys.map(({ revision, date }) => byRevision.get(revision)?.get(date) ?? new Map());
}
