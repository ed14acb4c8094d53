import type { Database, Sql } from '../../src/store/connection/database';
import { asWriter } from '../../src/store/connection/writer';

/** Becomes the store's writer, does some work, and stays so until the function that it returns is called. */
export function holdWriter(database: Database, work?: (sql: Sql) => Promise<unknown>): Promise<() => Promise<void>> {
  return new Promise((held, fail) => {
    const committed: Promise<void> = asWriter(database, async (transaction) => {
      await work?.(transaction);
      await new Promise<void>((finish) => held(() => (finish(), committed)));
    });
    committed.catch(fail);
  });
}
