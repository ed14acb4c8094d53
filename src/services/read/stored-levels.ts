import type { Currency } from '../../core/values/currency';
import { earlier, type IsoDate, later } from '../../core/values/date';
import { groupBy } from '../../core/values/order';
import { type LevelFigure, type LevelRow, readLevels } from '../../store/reads/levels';
import type { PublishedIndex } from './published-index';
import type { Snapshot } from './snapshot';

interface Wanted {
  readonly currency: Currency;
  /** Oldest first. */
  readonly days: readonly IsoDate[];
  /** Whether no calculation day between the first and the last is left out. */
  readonly consecutive: boolean;
  readonly figures: readonly LevelFigure[];
}

type Key = Wanted & { readonly code: string };

/** The levels of those days that are stored in that currency. */
export async function storedLevels(index: PublishedIndex, wanted: Wanted): Promise<LevelRow[]> {
  return wanted.days.length === 0 ? [] : index.snapshot.load(loadLevels, { ...wanted, code: index.code });
}

async function loadLevels(snapshot: Snapshot, keys: readonly Key[]): Promise<LevelRow[][]> {
  const found = new Map<Key, LevelRow[]>();
  const groups = groupBy(keys, ({ code, currency, consecutive }) => (consecutive ? `${currency} ${code}` : currency));
  await Promise.all([...groups.values()].map((group) => loadGroup(snapshot, group, found)));
  return keys.map((key) => found.get(key) ?? []);
}

async function loadGroup(snapshot: Snapshot, group: readonly Key[], found: Map<Key, LevelRow[]>): Promise<void> {
  const { currency, consecutive } = group[0] as Key;
  const dates = group.flatMap(({ days }) => (consecutive ? [days[0], days.at(-1)] : days) as IsoDate[]);
  const rows = await readLevels(snapshot.sql, snapshot.publication, {
    codes: [...new Set(group.map(({ code }) => code))],
    currency,
    days: consecutive ? { from: dates.reduce(earlier), to: dates.reduce(later) } : [...new Set(dates)],
    figures: [...new Set(group.flatMap(({ figures }) => figures))],
  });
  for (const [code, levels] of rows) {
    const byDate = new Map<IsoDate, LevelRow>();
    for (const level of levels) byDate.set(level.date, level);
    for (const key of group.filter((each) => each.code === code)) {
      found.set(
        key,
        key.days.map((day) => byDate.get(day)).filter((level) => level !== undefined),
      );
    }
  }
}
