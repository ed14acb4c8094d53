import type { Store } from '../store/connection/open-store';
import { inJob } from './remote/in-job';

/** Opens the store for the length of one command. It is loaded late, so that `--help` stays quick. */
export async function withStore<Result>(work: (store: Store) => Promise<Result>): Promise<Result> {
  if (inJob.store) return work(inJob.store);
  const { openStore } = await import('../store/connection/open-store.js');
  const store = await openStore();
  try {
    return await work(store);
  } finally {
    await store.close();
  }
}
