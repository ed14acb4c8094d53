import { returnBetween } from '../../core/analysis/performance';
import { addDays, type IsoDate } from '../../core/values/date';
import { decimal, type DecimalText, LEVEL_PLACES } from '../../core/values/decimal';
import { groupBy } from '../../core/values/order';
import { serveFraction } from '../analysis/period';
import { findIndex } from '../indices/find-index';
import { lastOnOrBefore } from '../snapshot/last-on-or-before';
import type { Snapshot } from '../snapshot/snapshot';
import { type LevelRow, levelsOn } from './levels';

export interface DayChange {
  readonly previousDate: IsoDate;
  readonly points: DecimalText;
  readonly price: DecimalText;
  readonly totalReturn: DecimalText;
  readonly netTotalReturn: DecimalText;
}

/** A level's move from the close before, between the figures as they are published. Undefined on the launch day. */
export async function dayChangeOf(snapshot: Snapshot, level: LevelRow): Promise<DayChange | undefined> {
  const previous = await snapshot.load(loadPrevious, level);
  if (!previous) return undefined;
  const move = (figure: 'price' | 'totalReturn' | 'netTotalReturn'): DecimalText =>
    serveFraction(
      returnBetween(
        { date: previous.date, level: decimal(previous[figure]) },
        { date: level.date, level: decimal(level[figure]) },
      ),
    );
  return {
    previousDate: previous.date,
    points: decimal(level.price).minus(previous.price).toFixed(LEVEL_PLACES),
    price: move('price'),
    totalReturn: move('totalReturn'),
    netTotalReturn: move('netTotalReturn'),
  };
}

async function loadPrevious(snapshot: Snapshot, levels: readonly LevelRow[]): Promise<(LevelRow | undefined)[]> {
  const found = new Map<LevelRow, LevelRow | undefined>();
  const series = groupBy(levels, ({ origin, currency }) => `${origin?.since} ${currency} ${origin?.code}`);
  await Promise.all(
    [...series.values()].map(async (rows) => {
      const { origin, currency } = rows[0] as LevelRow;
      if (!origin) return;
      const index = await findIndex(await snapshot.knownAt(origin.since), origin.code);
      const days = await index.days();
      const before = rows.map(({ date }) => days[lastOnOrBefore(days, addDays(date, -1))]);
      const wanted = [...new Set(before.flatMap((date) => date ?? []))].sort();
      const byDate = new Map((await levelsOn(index, currency, wanted)).map((level) => [level.date, level]));
      rows.forEach((row, at) => found.set(row, byDate.get(before[at] ?? '')));
    }),
  );
  return levels.map((level) => found.get(level));
}
