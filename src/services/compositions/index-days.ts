import type { IndexDay } from '../../store/levels/closes';
import type { Batch, Sql } from '../snapshot/snapshot';

/** A batch that finds each index's row of each day. */
export function byIndexDay<Row extends IndexDay>(
  read: (sql: Sql, publication: number, days: readonly IndexDay[]) => Promise<Row[]>,
): Batch<IndexDay, Row | undefined> {
  const keyOf = ({ code, date }: IndexDay): string => date + code;
  return async ({ sql, publication }, days) => {
    const rows = new Map((await read(sql, publication, days)).map((row) => [keyOf(row), row]));
    return days.map((day) => rows.get(keyOf(day)));
  };
}
