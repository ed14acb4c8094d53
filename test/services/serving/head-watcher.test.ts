import { createKey, revokeKey } from '../../../src/services/keys/manage-keys';
import { type Head, HeadWatcher } from '../../../src/services/serving/head-watcher';
import type { Store } from '../../../src/store/connection/open-store';
import { createTestStore } from '../../support/store';

let store: Store;

beforeAll(async () => (store = await createTestStore()));
afterAll(() => store.close());

async function revokeOne() {
  await revokeKey(store, (await createKey(store)).id);
}

it('tells a listener of a change that no request has asked about', async () => {
  const watcher = new HeadWatcher(store);
  await watcher.current();
  const told = new Promise<Head[]>((resolve) => watcher.onChange((...heads) => resolve(heads)));
  await revokeOne();
  expect((await told).map(({ revocations }) => revocations)).toEqual([1, 0]);
  watcher.stop();
});

it('never gives a caller an answer that was read before it asked, and shares the next', async () => {
  const read = jest.fn();
  let release!: () => void;
  const held = new Promise<void>((resolve) => (release = resolve));
  const watcher = new HeadWatcher({
    async query(text) {
      const rows = await store.query<any>(text);
      read();
      return held.then(() => rows);
    },
  });
  const firstRead = new Promise((resolve) => read.mockImplementation(resolve));
  const early = watcher.current();
  await firstRead;
  await revokeOne();
  const late = [watcher.current(), watcher.current()];
  release();
  const before = (await early).revocations;
  expect((await Promise.all(late)).map(({ revocations }) => revocations)).toEqual([before + 1, before + 1]);
  expect(read).toHaveBeenCalledTimes(2);
});
