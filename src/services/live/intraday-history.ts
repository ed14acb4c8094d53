import { UserError } from '../../core/errors';
import type { IntradayLevel } from '../../core/live/live-state';
import { type Instant, londonDay } from '../../core/live/london-time';
import { END_OF_TIME } from '../../core/values/date';
import { countIntradayLevels, readIntradayLevels } from '../../store/live/intraday-levels';
import { invalidCursor, type Page, Pager, type Paging } from '../snapshot/paging';
import type { PublishedIndex, Sql } from '../snapshot/snapshot';

export interface IntradayQuery extends Paging {
  readonly from?: Date | null;
  readonly to?: Date | null;
}

/** Rows are only ever added at the end, so a cursor is a time. The first page's `from` travels in it too. */
export async function intradayLevelsOf(
  sql: Sql,
  { code, snapshot }: PublishedIndex,
  query: IntradayQuery,
  now: Instant,
): Promise<Page<IntradayLevel>> {
  const pager = await Pager.open(snapshot, query);
  const { after, cursor } = pager.list('intraday', code, query.from, query.to);
  const place = after === undefined ? undefined : /^(-?\d{1,15}) (\d{1,15})$/.exec(after);
  if (place === null) throw invalidCursor();
  const to = query.to?.getTime() ?? Date.parse(END_OF_TIME);
  const from = place ? Number(place[1]) : (query.from?.getTime() ?? londonDay(Math.max(0, Math.min(to, now))).start);
  if (query.from && from > to)
    throw new UserError('BAD_USER_INPUT', 'from is after to. Give the earlier time as from.');
  const range = { code, from: Math.max(0, from), to };
  const rows = await readIntradayLevels(sql, place ? { ...range, from: Number(place[2]) + 1 } : range, pager.first + 1);
  return {
    nodes: rows.slice(0, pager.first),
    hasNextPage: rows.length > pager.first,
    hasPreviousPage: place !== undefined,
    cursorAt: (position) => cursor(`${from} ${rows[position]?.time}`),
    totalCount: () => countIntradayLevels(sql, range),
  };
}
