import { type IsoDate, yearOf } from '../../core/values/date';
import { groupBy } from '../../core/values/order';
import { type IndexYear, readCloseValuations, type ValuationRow } from '../../store/levels/closes';
import type { PublishedIndex } from '../snapshot/published-index';
import type { Snapshot } from '../snapshot/snapshot';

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
