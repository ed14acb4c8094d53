import { type IsoDate, yearOf } from '../../core/values/date';
import { groupBy } from '../../core/values/order';
import { PriceRows, readPrices } from '../../store/compositions/prices';
import { type IndexYear, readCloseValuations, type ValuationRow } from '../../store/levels/closes';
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

/** The price rows of one date, as the index knew them. It may hold other securities' too. */
export function pricesOn(index: PublishedIndex, date: IsoDate, securities: readonly string[]): Promise<PriceRows> {
  return index.snapshot.load(loadPrices, { revision: index.revision, date, securities });
}

async function loadPrices({ sql }: Snapshot, keys: readonly Key[]): Promise<PriceRows[]> {
  const byRevision = new Map<number, Map<IsoDate, PriceRows>>();
  for (const [revision, group] of groupBy(keys, (key) => key.revision)) {
    const securities = union(group.map((key) => key.securities));
    const dates = new Set(group.map(({ date }) => date));
    byRevision.set(revision, await readPrices(sql, revision, [...dates], securities));
  }
  return keys.map(({ revision, date }) => byRevision.get(revision)?.get(date) ?? new PriceRows());
}

function union(lists: readonly (readonly string[])[]): readonly string[] {
  if (lists.length === 1) return lists[0] ?? [];
  const all = new Set<string>();
  for (const list of lists) for (const security of list) all.add(security);
  return [...all];
}
