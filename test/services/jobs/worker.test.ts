import { randomBytes } from 'node:crypto';
import { enqueue, liveWorkers, readJobs } from '../../../src/services/jobs/queue';
import { QueueWorker } from '../../../src/services/jobs/worker';
import { addReceiver } from '../../../src/services/webhooks/manage-webhooks';
import { openStore, type Store } from '../../../src/store/connection/open-store';
import { renewLease, settleJob, takeJob } from '../../../src/store/jobs/leases';
import { storeForEachTest } from '../../support/published';
import { startReceiver } from '../../support/receiver';
import { createTestDatabase } from '../../support/store';
import { until } from '../../support/until';

const store = storeForEachTest();
const jobOf = async (on: Store, id: string) => (await readJobs(on, 'webhook', { ids: [id] }))[0]!;

it('queues a job with its transaction, or not at all', async () => {
  const abandoned = store().transaction(async (sql) => {
    await enqueue(sql, 'webhook/first', {});
    throw new Error('Changed my mind');
  });
  await expect(abandoned).rejects.toThrow('Changed my mind');
  // Nothing is installed, so these race to do that.
  await Promise.all([1, 2, 3].map((n) => store().transaction((sql) => enqueue(sql, 'webhook/first', { n }))));
  expect(await readJobs(store(), 'webhook/first', {})).toHaveLength(3);
});

it('gives out jobs that go in turn one at a time, in order', async () => {
  for (const n of [1, 2]) await store().transaction((sql) => enqueue(sql, 'command', { n }));
  const take = () => takeJob(store(), 'command', { seconds: 60, inTurn: true });
  const taken = (await Promise.all([take(), take(), take()])).filter(Boolean);
  expect(taken).toMatchObject([{ data: { n: 1 } }]);
  await settleJob(store(), taken[0]!, { error: 'Once more' });
  const again = await take();
  expect(again).toMatchObject({ data: { n: 1 }, attempt: 2 });
  // The first attempt has no more say.
  expect(await renewLease(store(), taken[0]!, 60)).toBe(false);
  await settleJob(store(), taken[0]!, { result: 'Late' });
  expect(await take()).toBeUndefined();
  await settleJob(store(), again!, { result: 'Done' });
  expect(await take()).toMatchObject({ data: { n: 2 } });
});

it("takes over a silent worker's job, and keeps its own for longer than a lease", async () => {
  const receiver = await startReceiver((response) => setTimeout(() => response.end(), 3000));
  const { id: to } = await addReceiver(store(), receiver.url);
  const id = await store().transaction((sql) => enqueue(sql, 'webhook', { receiver: to, body: '{}' }));
  await store().query('UPDATE queue_job SET retry_delay = 0');
  await takeJob(store(), 'webhook', { seconds: 0.1 });
  const worker = new QueueWorker(store(), { leaseSeconds: 2, kinds: ['webhook'] });
  await worker.start();
  try {
    expect([await liveWorkers(store(), 'webhook'), await liveWorkers(store(), 'command')]).toEqual([1, 0]);
    await until(async () => (await jobOf(store(), id)).state === 'done');
    expect(await jobOf(store(), id)).toMatchObject({ attempts: 2, result: 'status 200' });
  } finally {
    await Promise.all([worker.stop(), receiver.close()]);
  }
  expect(await liveWorkers(store(), 'webhook')).toBe(0);
});

it('needs no more than a schema of its own', async () => {
  const database = await createTestDatabase();
  const role = `plain_${randomBytes(4).toString('hex')}`;
  await database.query(`CREATE ROLE ${role} LOGIN PASSWORD 'p'; CREATE SCHEMA "Our-Indices" AUTHORIZATION ${role}`);
  const search = 'sslmode=disable&options=-csearch_path="Our-Indices"';
  const own = await openStore({
    url: Object.assign(new URL(database.url), { username: role, password: 'p', search }).href,
  });
  const worker = new QueueWorker(own);
  try {
    await worker.start();
    const id = await own.transaction((sql) => enqueue(sql, 'webhook', { receiver: 'gone' }));
    await until(async () => (await jobOf(own, id)).result === 'the receiver was removed');
    expect(
      await own.query(`SELECT FROM pg_tables WHERE tableowner = $1 AND schemaname <> 'Our-Indices'`, [role]),
    ).toEqual([]);
  } finally {
    await worker.stop().then(own.close);
    await database.close();
    await store().query(`DROP ROLE ${role}`);
  }
});
