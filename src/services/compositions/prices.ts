import { type IsoDate, yearOf } from '../../core/values/date';
import type { DecimalText } from '../../core/values/decimal';
import { groupBy } from '../../core/values/order';
import { type IndexYear, readCloseValuations, type ValuationRow } from '../../store/levels/closes';
import { readPrices } from '../../store/securities/market';
import type { PublishedIndex, Snapshot } from '../snapshot/snapshot';

const PRICES_PER_ROW = 3;

/** An index's value at the close of one of its calculation days. They are read and kept by the year. */
export async function closeValuation(index: PublishedIndex, date: IsoDate): Promise<ValuationRow> {
  const { snapshot, code } = index;
  const year = yearOf(date);
  const days = await index.cached(
    `valuations ${year}`,
    () => snapshot.load(loadYears, { code, year }),
    (rows) => rows.reduce((total, { prices }) => total + 1 + Object.keys(prices).length / PRICES_PER_ROW, 0),
  );
  const close = days.find((day) => day.date === date);
  if (!close) throw new Error(`${code} has no close on ${date}`);
  return close;
}

async function loadYears({ sql, publication }: Snapshot, wanted: readonly IndexYear[]): Promise<ValuationRow[][]> {
  const rows = await readCloseValuations(sql, publication, wanted);
  const years = groupBy(rows, ({ code, date }) => `${yearOf(date)} ${code}`);
  return wanted.map(({ code, year }) => years.get(`${year} ${code}`) ?? []);
}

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
