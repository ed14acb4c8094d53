import type { MarketOptions } from '../../src/demo/market';
import { writeMarket } from '../../src/demo/write-market';
import { calculate, type CalculateOptions } from '../../src/services/calculation/calculate';
import { importFiles } from '../../src/services/import/import-files';
import type { Store } from '../../src/store/connection/open-store';
import { writeFiles } from './files';
import { createTestStore } from './store';

/** Imports files, each given as its lines, and calculates. */
export async function publish(store: Store, files: Record<string, string[]>, options?: CalculateOptions) {
  const texts = Object.entries(files).map(([name, lines]) => [name, `${lines.join('\n')}\n`]);
  await importFiles(store, [writeFiles(Object.fromEntries(texts))]);
  return calculate(store, options);
}

/** A new store with a fictional market in it, and all its indices published. */
export async function publishedMarket(market: MarketOptions): Promise<Store> {
  const store = await createTestStore();
  await importFiles(store, writeMarket(market, writeFiles()));
  expect((await calculate(store)).failed).toEqual([]);
  return store;
}

/** Runs each test of a file on a store of its own. */
export function storeForEachTest(): () => Store {
  let store: Store;
  beforeEach(async () => {
    store = await createTestStore();
  });
  afterEach(() => store.close());
  return () => store;
}
