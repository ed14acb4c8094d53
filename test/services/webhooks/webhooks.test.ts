import { join } from 'node:path';
import { backUp } from '../../../src/services/backup/back-up';
import { restore } from '../../../src/services/backup/restore';
import { calculate } from '../../../src/services/calculation/calculate';
import { QueueWorker } from '../../../src/services/jobs/worker';
import { addReceiver, listReceivers, removeReceiver } from '../../../src/services/webhooks/manage-webhooks';
import type { Store } from '../../../src/store/connection/open-store';
import { writeFiles } from '../../support/files';
import { PAIR_MARKET } from '../../support/pair-market';
import { publish, storeForEachTest } from '../../support/published';
import { startReceiver } from '../../support/receiver';
import { createTestStore } from '../../support/store';
import { until } from '../../support/until';

const store = storeForEachTest();
const CORRECTION = { 'p.csv': ['date,security,close', '2024-01-03,BBB,12.12'] };
let endings: (() => Promise<unknown>)[] = [];

async function receiver(answer?: Parameters<typeof startReceiver>[0], indices?: string[]) {
  const started = await startReceiver(answer);
  endings.unshift(started.close);
  const { id, secret } = await addReceiver(store(), started.url, indices);
  const listed = async () => (await listReceivers(store(), 100)).find((each) => each.id === id)!;
  return { ...started, id, listed, messages: () => started.verified(secret) };
}

async function work(on: Store = store()) {
  const worker = new QueueWorker(on);
  endings.push(() => worker.stop());
  await worker.start();
}

const allSent = (on: Store = store()) =>
  until(async () => (await listReceivers(on, 0)).every(({ waiting }) => !waiting));

async function endAll() {
  for (const end of endings) await end();
  endings = [];
}
afterEach(endAll);

it('tells of publications and restatements, and a limited receiver only of its own', async () => {
  const [all, limited] = [await receiver(), await receiver(undefined, ['ONE'])];
  await publish(store(), PAIR_MARKET);
  await publish(store(), CORRECTION, { dryRun: true });
  await calculate(store(), { indices: ['TWO'], note: 'Not for partners' });
  await work();
  await allSent();
  const entry = (code: string) => ({ code, lastDate: '2024-01-03', withdrawn: false });
  const message = (type: string, publication: string, ...indices: object[]) => {
    return {
      id: expect.any(String),
      type,
      timestamp: expect.stringMatching(/^\d{4}-.*Z$/),
      data: { publication, indices },
    };
  };
  // 12.12 is 1% above 12.
  const restated = { code: 'TWO', from: '2024-01-03', to: '2024-01-03', dayCount: 1, largestDifferenceBps: '100.0000' };
  expect(all.messages()).toHaveLength(3);
  expect(all.messages()).toEqual(
    expect.arrayContaining([
      message('publication.created', '1', entry('ONE'), entry('TWO')),
      message('publication.created', '2', entry('TWO')),
      message('levels.restated', '2', restated),
    ]),
  );
  expect(limited.messages()).toEqual([message('publication.created', '1', entry('ONE'))]);
});

it('tries again with the same message, soon and then later, and follows no redirect', async () => {
  const moved = await receiver((response, count) =>
    response.writeHead(count < 3 ? 307 : 204, { location: '/else' }).end(),
  );
  await publish(store(), PAIR_MARKET);
  await work();
  for (const [attempts, least] of [
    [1, 5],
    [2, 10],
  ] as const) {
    const failed = await until(async () =>
      (await moved.listed()).deliveries.find((each) => each.attempts === attempts && each.nextAttemptAt),
    );
    expect(failed.lastOutcome).toBe('status 307, and redirects are not followed');
    const seconds = (+failed.nextAttemptAt! - +failed.lastAttemptAt!) / 1000;
    expect(seconds).toBeGreaterThanOrEqual(least);
    expect(seconds).toBeLessThan(30);
    await store().query('UPDATE queue_job SET start_after = now()');
  }
  await allSent();
  expect((await moved.listed()).deliveries).toMatchObject([
    { state: 'delivered', attempts: 3, lastOutcome: 'status 204' },
  ]);
  expect(moved.requests.map(({ path }) => path)).toEqual(['/hook', '/hook', '/hook']);
  expect(new Set(moved.messages().map((each) => JSON.stringify(each))).size).toBe(1);
});

it('is not held up by a receiver that never answers, or one whose answer never ends', async () => {
  const silent = await receiver(() => {});
  await receiver((response) => response.write('x'.repeat(1 << 20)));
  await publish(store(), PAIR_MARKET);
  for (const close of [12.1, 12.2, 12.3])
    await publish(store(), { 'p.csv': ['date,security,close', `2024-01-03,BBB,${close}`] });
  await work();
  await until(async () => (await listReceivers(store(), 0))[1]!.waiting === 0);
  expect(await silent.listed()).toMatchObject({ waiting: 7 });
  await until(async () =>
    (await silent.listed()).deliveries.some(({ lastOutcome }) => lastOutcome === 'no reply in 10 s'),
  );
});

it('sends nothing more to a receiver that is removed', async () => {
  const gone = await receiver();
  await publish(store(), PAIR_MARKET);
  await removeReceiver(store(), gone.url);
  await work();
  await until(async () => (await store().query(`SELECT FROM queue_job WHERE state = 'completed'`)).length);
  expect(gone.requests).toEqual([]);
  await expect(removeReceiver(store(), gone.id)).rejects.toThrow('No receiver has the id or address');
  await expect(addReceiver(store(), 'example.com/hook')).rejects.toThrow('is not a web address');
});

it('keeps receivers in a backup, and none of the queue', async () => {
  const partner = await receiver();
  await publish(store(), PAIR_MARKET);
  const file = join(writeFiles(), 'store.backup');
  await backUp(store(), file);
  const copy = await createTestStore();
  // A worker that has already started there leaves the store empty enough.
  await work(copy);
  endings.push(copy.close);
  expect(await restore(copy, file)).toMatchObject({ skippedTables: [], receivers: 1 });
  await publish(copy, CORRECTION);
  await allSent(copy);
  expect(partner.messages().map(({ data }) => data.publication)).toEqual(['2', '2']);
});
