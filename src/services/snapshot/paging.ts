import { createHash } from 'node:crypto';
import { UserError } from '../../core/errors';
import type { IsoDate } from '../../core/values/date';
import type { PublishedIndex, Snapshot } from './snapshot';

export const MAX_PAGE_SIZE = 10_000;

export interface Paging {
  readonly first: number;
  readonly after?: string | null;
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
    private readonly cursor?: { readonly list: string; readonly place: string },
  ) {}

  static async open(snapshot: Snapshot, { first, after }: Paging): Promise<Pager> {
    checkFirst(first);
    if (after === undefined || after === null) return new Pager(snapshot, first);
    const [, publication, list, place] =
      /^(\d+):([\w-]+):(.+)$/s.exec(Buffer.from(after, 'base64url').toString()) ?? [];
    if (!publication || !list || !place) throw invalidCursor();
    return new Pager(await snapshot.knownAt(publication), first, { list, place });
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
    if (this.cursor && this.cursor.list !== nameOf()) throw invalidCursor();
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
    if (!/^\d{1,9}$/.test(after)) throw invalidCursor();
    const skip = Number(after);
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

export function checkFirst(first: number, most = MAX_PAGE_SIZE): void {
  if (first >= 0 && first <= most) return;
  throw new UserError('BAD_USER_INPUT', `first is ${first}, but must be from 0 to ${most}.`);
}

export function checkRange({ from, to }: DateRange): void {
  if (from && to && from > to) {
    throw new UserError('BAD_USER_INPUT', `from (${from}) is after to (${to}). Give the earlier date as from.`);
  }
}

export function invalidCursor(): UserError {
  return new UserError(
    'BAD_CURSOR',
    'after is not a cursor of this list. Pass the endCursor of the page before, and keep the other arguments the same.',
  );
}
