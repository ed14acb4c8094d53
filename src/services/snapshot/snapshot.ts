import { UserError } from '../../core/errors';
import type { Sql } from '../../store/connection/database';
import type { Access } from './access';
import { Reader } from './reader';
import { Visible } from './visible';
import type { VisibleIndex } from './visible-index';

/** An index as a snapshot gives it, with the way back to that snapshot. */
export type PublishedIndex = VisibleIndex<Snapshot>;

export type { Sql };

/** Answers many keys at once, in their order, with a number of statements that does not grow with them. */
export type Batch<Key, Value> = (snapshot: Snapshot, keys: readonly Key[]) => Promise<readonly Value[]>;

/** The store as one request sees it at one publication. Whatever is reached from it carries it along. */
export class Snapshot extends Reader {
  /** The only way to an index or a security. */
  readonly visible: Visible<Snapshot>;

  constructor(
    sql: Sql,
    publication: number,
    private readonly access: Access,
  ) {
    super(sql, publication);
    this.visible = new Visible<Snapshot>(this, access);
  }

  /** The store as it was when an earlier publication was the newest. */
  async knownAt(id?: string | number | null): Promise<Snapshot> {
    if (id === undefined || id === null || (this.publication > 0 && String(id) === String(this.publication)))
      return this;
    return this.once(`snapshot ${id}`, async () => {
      const found = (await this.publications()).find((publication) => String(publication.id) === String(id));
      if (found) return new Snapshot(this.sql, found.id, this.access);
      const known = this.publication ? `The newest is ${this.publication}` : 'Nothing has been published yet';
      throw new UserError('UNKNOWN_PUBLICATION', `There is no publication "${id}". ${known}.`);
    });
  }
}
