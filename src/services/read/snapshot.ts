import DataLoader from 'dataloader';
import { UserError } from '../../core/errors';
import type { Sql } from '../../store/database';
import { type PublicationRow, readPublications } from '../../store/reads/publications';
import type { Access } from './access';
import { cached, type Shelf } from './store-cache';
import { Visible } from './visible';

export type { Sql };

/** Answers many keys at once, in their order, with a number of statements that does not grow with them. */
export type Batch<Key, Value> = (snapshot: Snapshot, keys: readonly Key[]) => Promise<readonly Value[]>;

/** The store as one request sees it at one publication. Whatever is reached from it carries it along. */
export class Snapshot {
  /** The only way to an index or a security. */
  readonly visible: Visible;
  private readonly loaders = new Map<unknown, unknown>();
  private readonly kept = new Map<string, Promise<unknown>>();

  /** @param publication 0 where nothing has been published. */
  constructor(
    readonly sql: Sql,
    readonly publication: number,
    private readonly access: Access,
  ) {
    this.visible = new Visible(this, access);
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

  /** This one and all before it, oldest first. */
  publications(): Promise<readonly PublicationRow[]> {
    return this.cached(
      `publications ${this.publication}`,
      () => readPublications(this.sql, this.publication),
      (rows) => rows.length,
    );
  }

  /** The revision of the facts that belong to no one index. */
  async revision(): Promise<number> {
    return (await this.publications()).at(-1)?.revision ?? 0;
  }

  /** Joins the keys that are asked for together into one batch. */
  load<Key, Value>(batch: Batch<Key, Value>, key: Key): Promise<Value> {
    let loader = this.loaders.get(batch) as DataLoader<Key, Value> | undefined;
    if (!loader) {
      loader = new DataLoader((keys) => batch(this, keys), { cache: false });
      this.loaders.set(batch, loader);
    }
    return loader.load(key);
  }

  /** Kept between requests, whoever makes them: `key` must name all that the value depends on. */
  cached<Value extends object>(
    key: string,
    load: () => Promise<Value>,
    rowsIn: (value: Value) => number,
    shelf?: Shelf,
  ): Promise<Value> {
    return this.once(key, () => cached(this.sql, key, load, rowsIn, shelf));
  }

  /** Worked out once in this request. */
  once<Value>(key: string, work: () => Promise<Value>): Promise<Value> {
    if (!this.kept.has(key)) this.kept.set(key, work());
    return this.kept.get(key) as Promise<Value>;
  }
}
