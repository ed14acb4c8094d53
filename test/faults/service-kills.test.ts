import { statSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import fc from 'fast-check';
import { JobClient } from '../../src/cli/remote/job-client';
import { addDays, weekdayOf } from '../../src/core/values/date';
import { calculate } from '../../src/services/calculation/calculate';
import { type CommandRequest, hasEnded } from '../../src/services/commands/command';
import { importFiles } from '../../src/services/import/import-files';
import { revert } from '../../src/services/import/revert';
import { readJobs } from '../../src/services/jobs/queue';
import { createKey } from '../../src/services/keys/manage-keys';
import { addReceiver, listReceivers } from '../../src/services/webhooks/manage-webhooks';
import { openStore, type Store } from '../../src/store/connection/open-store';
import { signal } from '../../src/store/embedded/processes';
import { type RunningCli, startCli } from '../support/cli';
import { historyOf } from '../support/contents';
import { writeFiles } from '../support/files';
import { freePort } from '../support/free-port';
import { PAIR_MARKET } from '../support/pair-market';
import { publish } from '../support/published';
import { type Receiver, startReceiver } from '../support/receiver';
import { createTestStore } from '../support/store';
import { until } from '../support/until';
import { childrenOf, type OwnServer, postmasterOf, startOwnServer } from './own-server';

const KILLS = Number(process.env.SERVICE_KILLS ?? 4);
const SEED = Number(process.env.FAULT_SEED ?? 1);
const LEASE_SECONDS = '1';
const MOST_DELAY_MS = 30;

const DAYS = Array.from({ length: 2 * KILLS + 7 }, (_, day) => addDays('2024-01-04', day)).filter(
  (date) => weekdayOf(date) <= 5,
);

/** A request to the server, and the same thing done to an undisturbed store. */
interface Step {
  request: CommandRequest;
  work(store: Store): Promise<{ revision?: number; publication?: number }>;
}

function importing(...rows: string[]): Step {
  const name = join(writeFiles({ 'prices.csv': ['date,security,close', ...rows, ''].join('\n') }), 'prices.csv');
  const files = [{ name, bytes: statSync(name).size }];
  return { request: { command: 'import', fields: [], files }, work: (store) => importFiles(store, [name]) };
}

const calculating = (queue: boolean): Step => ({
  request: { command: 'calculate', fields: [['queue', String(queue)]], files: [] },
  work: (store) => calculate(store),
});

/** One cycle, of three revisions. A revert is among them because a second one would be refused. */
const STEPS: ((cycle: number) => Step)[] = [
  (cycle) => importing(`${DAYS[cycle]},AAA,${11 + cycle / 100}`, `${DAYS[cycle]},BBB,${12 + cycle / 100}`),
  () => calculating(true),
  (cycle) => importing(`2024-01-03,AAA,${10.5 + cycle / 100}`),
  (cycle) => calculating(cycle % 2 === 1),
  (cycle) => ({
    request: { command: 'revert', fields: [['revision', String(3 * cycle + 3)]], files: [] },
    work: (store) => revert(store, 3 * cycle + 3),
  }),
];
/** Only a publication sends messages, so this step is kept for striking at them. */
const RESTATING = 3;
/** And this one for striking at a queued calculation. */
const QUEUED = 1;
const VICTIMS = ['server', 'worker', 'database', 'worker'] as const;

const hasBatch = (state: string) =>
  `outcome IS NOT NULL OR EXISTS (SELECT FROM queue_job batch
     WHERE name LIKE 'batch/%' AND created_on > request.created_at AND state >= '${state}')`;

/** When to strike: as soon as this is true of the round's job, or of any later stage. */
const MOMENTS = {
  'as the request is sent': 'true',
  'once the job is taken': `state >= 'active'`,
  'while it writes': `outcome IS NOT NULL OR EXISTS (SELECT FROM pg_locks WHERE locktype = 'advisory' AND objid = 4711001)`,
  'once it has committed': 'outcome IS NOT NULL',
  'while a message is out': 'outcome IS NOT NULL',
};
const QUEUED_MOMENTS = {
  'while a batch is out': hasBatch('active'),
  'once a part is staged': `${hasBatch('completed')} OR EXISTS (SELECT FROM queue_parts JOIN queue_job batch
     ON batch.data ->> 'run' = run::text AND batch.created_on > request.created_at)`,
  'once its batches are done': hasBatch('completed'),
};
const CONDITIONS: Record<string, string> = { ...MOMENTS, ...QUEUED_MOMENTS };
const oneOf = (moments: object) => fc.constantFrom(...Object.keys(moments));

/** Steps and victims take turns, so twenty rounds have every pair. The seed chooses the moment. */
const ROUNDS = fc
  .sample(fc.noBias(fc.tuple(oneOf(MOMENTS), oneOf(QUEUED_MOMENTS), fc.nat(MOST_DELAY_MS))), {
    seed: SEED,
    numRuns: KILLS,
  })
  .map(([moment, queuedMoment, delay], round) => ({
    round,
    step: STEPS[round % STEPS.length]!,
    victim: VICTIMS[round % VICTIMS.length]!,
    moment: { [RESTATING]: 'while a message is out', [QUEUED]: queuedMoment }[round % STEPS.length] ?? moment,
    delay,
  }));

(process.platform === 'linux' ? describe : describe.skip)('kill -9 among the server, a worker and the database', () => {
  let database: OwnServer;
  let store: Store;
  let reference: Store;
  let receiver: Receiver;
  let secret: string;
  let referenceLane: `webhook/${string}`;
  let client: JobClient;
  let port: number;
  /** The receiver answers once this has settled. */
  let receiverBusy: Promise<unknown> | undefined;
  const processes: Partial<Record<'server' | 'worker', RunningCli>> = {};
  const messages: any[] = [];
  const tally = { 'jobs attempted again': 0, 'batches attempted again': 0, 'messages sent again': 0 };

  function start(name: keyof typeof processes) {
    const args = name === 'server' ? ['serve', '--port', String(port), '--no-worker'] : ['worker'];
    processes[name] = startCli(args, { store: database, env: { GROUNDRULES_LEASE_SECONDS: LEASE_SECONDS } });
    return processes[name].printed(/Serving|Waiting for jobs/);
  }

  async function kill(victim: (typeof VICTIMS)[number], postmaster: number) {
    if (victim === 'database') {
      // Stopped first, so that it cannot start children of its own while they are listed.
      signal(postmaster, 'SIGSTOP');
      for (const pid of [postmaster, ...childrenOf(postmaster)]) signal(pid, 'SIGKILL');
      return database.revive();
    }
    processes[victim]!.process.kill('SIGKILL');
    await processes[victim]!.finished;
    return start(victim);
  }

  async function send({ request }: Step) {
    let job = await client.submit(request);
    while (!hasEnded(job)) job = await client.read(job.id);
    return job;
  }

  /** A signature can be verified for five minutes only. */
  function collectMessages() {
    messages.push(...receiver.verified(secret));
    receiver.requests.length = 0;
  }

  beforeAll(async () => {
    [database, reference, port] = await Promise.all([startOwnServer(), createTestStore(), freePort()]);
    store = await openStore(database);
    receiver = await startReceiver((response) => Promise.allSettled([receiverBusy]).then(() => response.end()));
    ({ secret } = await addReceiver(store, receiver.url));
    referenceLane = `webhook/${(await addReceiver(reference, receiver.url)).id}`;
    client = new JobClient(new URL(`http://127.0.0.1:${port}`), (await createKey(store, { scope: 'admin' })).token);
    await Promise.all([publish(store, PAIR_MARKET), publish(reference, PAIR_MARKET), start('server'), start('worker')]);
  });

  afterAll(async () => {
    for (const each of Object.values(processes)) each.process.kill('SIGTERM');
    await Promise.all(Object.values(processes).map(({ finished }) => finished));
    await Promise.all([store.close(), reference.close(), receiver.close()]);
    await database.close();
    if (process.env.SERVICE_KILLS) console.log(tally);
  });

  it.each(ROUNDS)('round $round: the $victim, $moment', async ({ round, step: stepOf, victim, moment, delay }) => {
    const step = stepOf(Math.floor(round / STEPS.length));
    const { revision = null, publication = null } = await step.work(reference);
    const postmaster = await postmasterOf(database.url);
    const reached = `SELECT FROM queue_requests request JOIN queue_job USING (id) WHERE ${CONDITIONS[moment]}`;
    const killed = (async () => {
      if (moment !== 'as the request is sent') await until(async () => (await store.query(reached)).length > round);
      const isOurs = ({ body }: { body: string }) => JSON.parse(body).data.publication === String(publication);
      if (moment === 'while a message is out' && publication) await until(() => receiver.requests.some(isOurs));
      await sleep(delay);
      await kill(victim, postmaster);
    })();
    if (moment === 'while a message is out') receiverBusy = killed;
    const [job] = await Promise.all([send(step), killed]);
    expect(job).toMatchObject({ exitStatus: 0, revision, publication });
    expect(job.stdout).toMatch(revision ? `Made revision ${revision}.` : `Made publication ${publication}.`);
    if (job.attempts > 1) tally['jobs attempted again']++;
    collectMessages();
  });

  it('leaves the store as an undisturbed one, and every message delivered under one id', async () => {
    await until(async () => (await listReceivers(store, 0))[0]!.waiting === 0);
    expect(await historyOf(store)).toEqual(await historyOf(reference));
    expect(await readJobs(store, 'command', {})).toHaveLength(KILLS);
    const batches = await readJobs(store, 'batch/short', {});
    tally['batches attempted again'] = batches.filter(({ attempts }) => attempts > 1).length;
    const said = ({ type, data }: any) => JSON.stringify([type, data]);
    collectMessages();
    const received = new Map(messages.map((message) => [message.id, said(message)]));
    const due = (await readJobs<any>(reference, referenceLane, {})).map(({ data }) => said(JSON.parse(data.body)));
    expect([...received.values()].sort()).toEqual(due.sort());
    tally['messages sent again'] = messages.length - received.size;
  });
});
