import { calculate } from '../../src/services/calculation/calculate';
import { importFiles } from '../../src/services/import/import-files';
import type { Store } from '../../src/store/connection/open-store';
import { writeFiles } from '../support/files';
import { createTestStore } from '../support/store';

/** Imports the files into a new store, calculates once, and lends the store for reading. No index may fail. */
export async function withCalculated<Result>(files: Record<string, string>, read: (store: Store) => Promise<Result>) {
  const store = await createTestStore();
  try {
    await importFiles(store, [writeFiles(files)]);
    expect((await calculate(store)).failed).toEqual([]);
    return await read(store);
  } finally {
    await store.close();
  }
}
