import { UserError } from '../errors';
import type { IsoDate } from '../values/date';
import { decimal, Decimal, type DecimalText, ZERO } from '../values/decimal';
import type { LevelSeries } from './level-series';

export interface LoadedLevel {
  readonly date: IsoDate;
  readonly level: DecimalText;
  readonly totalReturn: DecimalText | null;
  readonly netTotalReturn: DecimalText | null;
}

/** An external index's levels are served as they were loaded. A return type that it lacks is served as the one before. */
export function externalLevels(rows: readonly LoadedLevel[]): LevelSeries {
  const warnings: string[] = [];
  const price = rows.map(({ level }) => decimal(level));
  const total = series(rows, 'totalReturn', price, warnings);
  const net = series(rows, 'netTotalReturn', total, warnings);
  const closes = rows.map(({ date }, at) => {
    const levels = { price: price[at] ?? ZERO, totalReturn: total[at] ?? ZERO, netTotalReturn: net[at] ?? ZERO };
    return { date, levels, local: levels };
  });
  return { closes, warnings };
}

const COLUMNS = {
  totalReturn: { name: 'total_return', otherwise: 'price level' },
  netTotalReturn: { name: 'net_total_return', otherwise: 'total return' },
};

/** The series have scales of their own, so on a day that lacks one it moves as `standIn` does. */
function series(
  rows: readonly LoadedLevel[],
  column: keyof typeof COLUMNS,
  standIn: readonly Decimal[],
  warnings: string[],
): readonly Decimal[] {
  const { name, otherwise } = COLUMNS[column];
  const first = rows.find((row) => row[column] !== null);
  if (!first) {
    warnings.push(`Its levels have no ${name}, so its ${otherwise} is served in its place.`);
    return standIn;
  }
  if (first !== rows[0]) {
    throw new UserError(
      'MISSING_LEVELS',
      `Its levels begin on ${rows[0]?.date}, but their ${name} only on ${first.date}. Fill in the earlier days, or set its base date to ${first.date}.`,
    );
  }
  const gap = rows.find((row) => row[column] === null);
  if (gap) warnings.push(`Its levels have no ${name} on ${gap.date}. On such a day it moves with the ${otherwise}.`);
  let level = ZERO;
  return rows.map((row, at) => {
    const given = row[column];
    return (level = given === null ? level.times(standIn[at] ?? 0).div(standIn[at - 1] ?? 1) : decimal(given));
  });
}
