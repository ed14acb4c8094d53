import DataLoader from 'dataloader';
import type { Sql } from '../../store/connection/database';
import { type PublicationRow, readPublications } from '../../store/publications/publications';
import { cached, type Shelf } from './store-cache';

/** One request's reads at one publication, batched and kept. It checks no access. */
export class Reader {
  private readonly loaders = new Map<unknown, unknown>();
  private readonly kept = new Map<string, Promise<unknown>>();

  /** @param publication 0 where nothing has been published. */
  constructor(
    readonly sql: Sql,
    readonly publication: number,
  ) {}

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
  load<Key, Value>(batch: (reader: this, keys: readonly Key[]) => Promise<readonly Value[]>, key: Key): Promise<Value> {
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
