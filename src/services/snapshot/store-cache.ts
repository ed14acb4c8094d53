import { isMainThread } from 'node:worker_threads';
import { LRUCache } from 'lru-cache';
import type { Sql } from '../../store/connection/database';

/** The bounds are in rows, of about 200 bytes each. */
const SHELVES = {
  // Each of a server's threads has its own, and together they must fit in its memory.
  stored: new LRUCache<string, object>({ maxSize: isMainThread ? 1_000_000 : 300_000 }),
  // Each date and what-if is another, so they would go on piling up until they pushed the stored rows out.
  proFormas: new LRUCache<string, object>({ maxSize: 100_000 }),
};

export type Shelf = keyof typeof SHELVES;

const loading = new Map<string, Promise<object>>();
const stores = new WeakMap<Sql, { readonly id: number; newest?: string }>();
let storesSeen = 0;

/**
 * Keeps what can never change. `key` must name the publication or revision that fixes the value. Each `Sql` object
 * has entries of its own, so two stores never mix.
 */
export function cached<Value extends object>(
  sql: Sql,
  key: string,
  load: () => Promise<Value>,
  rowsIn: (value: Value) => number,
  shelf: Shelf = 'stored',
): Promise<Value> {
  const values = SHELVES[shelf];
  const fullKey = `${storeOf(sql).id} ${key}`;
  const known = values.get(fullKey) ?? loading.get(fullKey);
  if (known) return Promise.resolve(known as Value);
  const loaded = load()
    .then((value) => {
      values.set(fullKey, value, { size: Math.ceil(rowsIn(value)) + 1 });
      return value;
    })
    .finally(() => loading.delete(fullKey));
  loading.set(fullKey, loaded);
  return loaded;
}

/**
 * Starts afresh when `newest`, which names the store and its newest publication, changes. Another store's entries would
 * be wrong. An older publication's are still right, but are seldom asked for again, and would sit there up to the bound.
 */
export function confirmStore(sql: Sql, newest: string): void {
  const store = storeOf(sql);
  store.newest ??= newest;
  if (store.newest === newest) return;
  stores.set(sql, { id: ++storesSeen, newest });
  for (const values of Object.values(SHELVES)) {
    for (const key of [...values.keys()]) if (key.startsWith(`${store.id} `)) values.delete(key);
  }
}

function storeOf(sql: Sql): { readonly id: number; newest?: string } {
  const store = stores.get(sql) ?? { id: ++storesSeen };
  stores.set(sql, store);
  return store;
}
