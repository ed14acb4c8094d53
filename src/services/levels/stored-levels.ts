import type { Currency } from '../../core/values/currency';
import { type IsoDate, yearOf } from '../../core/values/date';
import { groupBy } from '../../core/values/order';
import { type LevelRow, readLevels } from '../../store/levels/levels';
import type { PublishedIndex, Snapshot } from '../snapshot/snapshot';

const ROWS_PER_LEVEL = 2;

interface Key {
  readonly code: string;
  readonly currency: Currency;
  readonly year: number;
}

/** The levels of those days, oldest first, that are stored in that currency. They are read and kept by the year. */
export async function storedLevels(
  index: PublishedIndex,
  currency: Currency,
  days: readonly IsoDate[],
): Promise<LevelRow[]> {
  const years: number[] = [];
  let yearEnd = '';
  for (const day of days) {
    if (day <= yearEnd) continue;
    years.push(yearOf(day));
    yearEnd = `${day.slice(0, 4)}-12-31`;
  }
  const load = (year: number): Promise<LevelRow[]> =>
    index.cached(
      `levels ${currency} ${year}`,
      async () => {
        const levels = await index.snapshot.load(loadYears, { code: index.code, currency, year });
        return levels.map((level) => Object.assign(level, { origin: index.version }));
      },
      (levels) => levels.length * ROWS_PER_LEVEL,
    );
  const found: LevelRow[] = [];
  for (const levels of await Promise.all(years.map(load))) {
    for (const level of levels) if (level.date === days[found.length]) found.push(level);
  }
  return found;
}

async function loadYears({ sql, publication }: Snapshot, keys: readonly Key[]): Promise<LevelRow[][]> {
  const found = new Map<string, LevelRow[]>();
  for (const [currency, group] of groupBy(keys, (key) => key.currency)) {
    const years = await readLevels(sql, publication, currency, group);
    for (const { code, year, levels } of years) found.set(`${code} ${currency} ${year}`, levels);
  }
  return keys.map(({ code, currency, year }) => found.get(`${code} ${currency} ${year}`) ?? []);
}
