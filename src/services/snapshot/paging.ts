import { createHash } from 'node:crypto';
import { UserError } from '../../core/errors';
import type { IsoDate } from '../../core/values/date';
import type { PublishedIndex, Snapshot } from './snapshot';

export const MAX_PAGE_SIZE = 10_000;

export interface Paging {
  readonly first: number;
  readonly after?: string | null;
}

/** For a list that can be read from its end. `last` takes the place of `first`. */
export interface BackPaging {
  readonly last?: number | null;
  readonly before?: string | null;
}

export interface DateRange {
  readonly from?: IsoDate | null;
  readonly to?: IsoDate | null;
}

export interface Page<Node> {
  readonly nodes: readonly Node[];
  readonly hasNextPage: boolean;
  readonly hasPreviousPage: boolean;
  cursorAt(position: number): string;
  totalCount(): number | Promise<number>;
}

/**
 * One page's place in a list. A cursor names its publication, its list and a place in it, so the later pages are
 * read at the publication of the first.
 */
export class Pager {
  private constructor(
    /** Where the list is to be read. */
    readonly snapshot: Snapshot,
    readonly first: number,
    private readonly cursor?: { readonly list: string; readonly place: string; readonly argument: string },
  ) {}

  static async open(snapshot: Snapshot, { first, after }: Paging, argument = 'after'): Promise<Pager> {
    checkFirst(first);
    if (after === undefined || after === null) return new Pager(snapshot, first);
    const [, publication, list, place] =
      /^(\d+):([\w-]+):(.+)$/s.exec(Buffer.from(after, 'base64url').toString()) ?? [];
    if (!publication || !list || !place) throw invalidCursor(argument);
    return new Pager(await snapshot.knownAt(publication), first, { list, place, argument });
  }

  /** The same index at the cursor's publication. */
  async index({ code }: PublishedIndex): Promise<PublishedIndex> {
    const index = await this.snapshot.visible.index(code);
    if (!index) throw invalidCursor();
    return index;
  }

  /** @param identity All that decides which rows the list has, and their order. */
  list(...identity: unknown[]): { after?: string; cursor(place: string | number): string } {
    let name: string | undefined;
    const nameOf = (): string =>
      (name ??= createHash('sha256').update(JSON.stringify(identity)).digest('base64url').slice(0, 11));
    if (this.cursor && this.cursor.list !== nameOf()) throw invalidCursor(this.cursor.argument);
    return {
      after: this.cursor?.place,
      cursor: (place) => Buffer.from(`${this.snapshot.publication}:${nameOf()}:${place}`).toString('base64url'),
    };
  }

  /** A page of a list that is read by position. */
  async read<Node>(
    identity: readonly unknown[],
    read: (skip: number, take: number) => Promise<readonly Node[]> | readonly Node[],
    totalCount: () => number | Promise<number>,
  ): Promise<Page<Node>> {
    const { after = '0', cursor } = this.list(...identity);
    const skip = placeOf(after);
    const rows = await read(skip, this.first + 1);
    return {
      nodes: rows.slice(0, this.first),
      hasNextPage: rows.length > this.first,
      hasPreviousPage: skip > 0,
      cursorAt: (position) => cursor(skip + position + 1),
      totalCount,
    };
  }

  /** A page of a list that is all at hand. */
  slice<Node>(identity: readonly unknown[], rows: readonly Node[]): Promise<Page<Node>> {
    return this.read(
      identity,
      (skip, take) => rows.slice(skip, skip + take),
      () => rows.length,
    );
  }
}

/**
 * A page of a list that is all at hand, from either end.
 *
 * @param listAt Gives the list, and all that decides it, at the cursors' publication.
 */
export async function pageEitherWay<Node>(
  snapshot: Snapshot,
  { first, after, last, before }: Paging & BackPaging,
  listAt: (pager: Pager) => Promise<{ identity: readonly unknown[]; rows: readonly Node[] }>,
): Promise<Page<Node>> {
  const backwards = typeof last === 'number';
  if (backwards) checkFirst(last, MAX_PAGE_SIZE, 'last');
  if (backwards && first !== MAX_PAGE_SIZE) throw new UserError('BAD_USER_INPUT', 'Give first or last, not both.');
  const head = await Pager.open(snapshot, { first, after });
  const tail = await Pager.open(snapshot, { first, after: before }, 'before');
  if (after && before && head.snapshot.publication !== tail.snapshot.publication) throw invalidCursor('before');
  const pager = before ? tail : head;
  const { identity, rows } = await listAt(pager);
  // A cursor's place counts from 1, so it is also the position of the row after its own.
  let start = placeOf(head.list(...identity).after ?? '0');
  let end = Math.min(rows.length, before ? placeOf(tail.list(...identity).after) - 1 : Infinity);
  if (backwards) start = Math.max(start, end - last);
  else end = Math.min(end, start + first);
  const { cursor } = pager.list(...identity);
  return {
    nodes: rows.slice(start, Math.max(start, end)),
    hasNextPage: end < rows.length,
    hasPreviousPage: start > 0,
    cursorAt: (position) => cursor(start + position + 1),
    totalCount: () => rows.length,
  };
}

function placeOf(place = ''): number {
  if (!/^\d{1,9}$/.test(place)) throw invalidCursor();
  return Number(place);
}

export function checkFirst(first: number, most = MAX_PAGE_SIZE, name = 'first'): void {
  if (first >= 0 && first <= most) return;
  throw new UserError('BAD_USER_INPUT', `${name} is ${first}, but must be from 0 to ${most}.`);
}

export function checkRange({ from, to }: DateRange): void {
  if (from && to && from > to) {
    throw new UserError('BAD_USER_INPUT', `from (${from}) is after to (${to}). Give the earlier date as from.`);
  }
}

export function invalidCursor(name = 'after'): UserError {
  return new UserError(
    'BAD_CURSOR',
    `${name} is not a cursor of this list. Pass a cursor from another of its pages, and keep the other arguments the same.`,
  );
}
