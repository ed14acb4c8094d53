import { UserError } from '../../core/errors';
import { type Currency, HEADLINE_CURRENCIES, LOCAL } from '../../core/values/currency';
import { isIsoDate } from '../../core/values/date';
import {
  countLevelChanges,
  type LevelChangeRow,
  type LevelDifference,
  type LevelKey,
  readLevelChanges,
} from '../../store/publications/level-changes';
import { isStorable } from '../snapshot/is-storable';
import { invalidCursor, type Page, Pager, type Paging } from '../snapshot/paging';
import type { Snapshot } from '../snapshot/snapshot';

export enum RowChange {
  ADDED = 'ADDED',
  CHANGED = 'CHANGED',
  WITHDRAWN = 'WITHDRAWN',
}

export interface ServedLevelChange extends LevelChangeRow {
  readonly change: RowChange;
}

export interface LevelChangePage extends Page<ServedLevelChange> {
  /** At the publication that the changes lead to. */
  readonly snapshot: Snapshot;
}

export interface FeedQuery extends Paging {
  readonly since?: string | null;
  readonly indices?: readonly string[] | null;
  readonly currency?: Currency | null;
}

export function rowChange({ before, after }: { before?: object | null; after?: object | null }): RowChange {
  if (!before) return RowChange.ADDED;
  return after ? RowChange.CHANGED : RowChange.WITHDRAWN;
}

/** The change feed: what turns the levels of publication `since` into those of this one. */
export async function levelChangesSince(asked: Snapshot, query: FeedQuery): Promise<LevelChangePage> {
  const pager = await Pager.open(asked, query);
  const { snapshot } = pager;
  const since = query.since === undefined || query.since === null ? 0 : (await asked.knownAt(query.since)).publication;
  const currency = query.currency ?? undefined;
  if (currency) {
    const indices = await snapshot.visible.indices();
    const chosen = indices.filter(({ code }) => query.indices?.includes(code) ?? true);
    checkStored(currency, ...chosen.map((index) => index.currency));
  }
  const codes = snapshot.visible.codes(query.indices?.filter(isStorable));
  return pageOfLevelChanges(pager, ['feed', since, query.indices, currency], { since, codes, currency });
}

export async function pageOfLevelChanges(
  pager: Pager,
  identity: readonly unknown[],
  between: Omit<LevelDifference, 'publication'>,
): Promise<LevelChangePage> {
  const { snapshot, first } = pager;
  const difference = { ...between, publication: snapshot.publication };
  const { after, cursor } = pager.list(...identity);
  const rows = await readLevelChanges(snapshot.sql, difference, first + 1, after === undefined ? after : keyAt(after));
  const nodes = rows.slice(0, first).map((row) => ({ ...row, change: rowChange(row) }));
  return {
    snapshot,
    nodes,
    hasNextPage: rows.length > first,
    hasPreviousPage: after !== undefined,
    cursorAt(position) {
      const { date, currency, indexCode } = nodes[position] as LevelKey;
      return cursor(`${date} ${currency} ${indexCode}`);
    },
    totalCount: () => countLevelChanges(snapshot.sql, difference),
  };
}

export function checkStored(currency: Currency, ...own: Currency[]): void {
  const stored = new Set([...HEADLINE_CURRENCIES, ...own, LOCAL]);
  if (stored.has(currency)) return;
  throw new UserError(
    'BAD_USER_INPUT',
    `Changes are not recorded in ${currency}, whose levels are derived. Ask for one of ${[...stored].join(', ')}.`,
  );
}

function keyAt(place: string): LevelKey {
  const [, date = '', currency, indexCode] = /^(\S+) ([A-Z]+) ([^\0]+)$/.exec(place) ?? [];
  if (!isIsoDate(date) || !currency || !indexCode) throw invalidCursor();
  return { date, currency, indexCode };
}
