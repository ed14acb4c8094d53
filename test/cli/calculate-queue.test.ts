import { JobClient } from '../../src/cli/remote/job-client';
import { type CommandJob, hasEnded } from '../../src/services/commands/command';
import { importFiles } from '../../src/services/import/import-files';
import { readJobs } from '../../src/services/jobs/queue';
import { QueueWorker } from '../../src/services/jobs/worker';
import { createKey } from '../../src/services/keys/manage-keys';
import { runCli, startCli } from '../support/cli';
import { writeFiles } from '../support/files';
import { PAIR_MARKET, textsOf } from '../support/pair-market';
import { storeForEachTest } from '../support/published';
import { startTestServer } from '../support/server';
import { until } from '../support/until';

const store = storeForEachTest();

beforeEach(() => importFiles(store(), [writeFiles(textsOf(PAIR_MARKET))]));

it("gives a killed worker's batch to another", async () => {
  const env = { GROUNDRULES_LEASE_SECONDS: process.env.GROUNDRULES_LEASE_SECONDS ?? '2' };
  const command = startCli(['calculate', '--queue'], { store: store() });
  const second = new QueueWorker(store());
  await command.printed(/No worker is running/);
  try {
    // The lock holds the batch up where it first stages a part.
    await store().transaction(async (sql) => {
      await sql.query('LOCK queue_parts IN SHARE MODE');
      const first = startCli(['worker'], { store: store(), env });
      const stuck = `SELECT FROM pg_locks WHERE relation = 'queue_parts'::regclass AND NOT granted`;
      await until(async () => (await store().query(stuck)).length > 0).finally(() => first.process.kill('SIGKILL'));
      await first.finished;
    });
    await second.start();
    expect(await command.finished).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/^Made publication 1\.\n *ONE +2024-01-02 to 2024-01-03 *\n *TWO /),
    });
  } finally {
    command.process.kill();
    await second.stop();
  }
  const [batch] = await readJobs(store(), 'batch/short', {});
  expect(batch!.attempts).toBeGreaterThan(1);
});

it('needs an admin key on a server, and there holds up no later command', async () => {
  const server = await startTestServer(store(), { worker: false });
  const workers = [new QueueWorker(store(), { kinds: ['command'] }), new QueueWorker(store(), { kinds: ['batch'] })];
  const clientOf = async (key: Parameters<typeof createKey>[1]) =>
    new JobClient(new URL(server.url), (await createKey(store(), key)).token);
  const request = { command: 'calculate', fields: [['queue', 'true']], files: [] } as const;
  try {
    for (const key of [{ indices: ['ONE'] }, { scope: 'write' }] as const)
      await expect((await clientOf(key)).submit(request)).rejects.toThrow('answered 403');
    const admin = await clientOf({ scope: 'admin' });
    const reading = (id: string, done: (job: CommandJob) => boolean) =>
      until(() => admin.read(id).then((job) => (done(job) ? job : undefined)));
    const { id } = await admin.submit(request);
    await workers[0]!.start();
    await reading(id, ({ stderr }) => stderr.includes('No worker is running'));

    const cwd = writeFiles({ 'prices.csv': 'date,security,close\n2024-01-04,AAA,13\n2024-01-04,BBB,14\n' });
    const env = { GROUNDRULES_KEY: (await createKey(store(), { scope: 'admin' })).token };
    const imported = await runCli(['import', 'prices.csv', '--server', server.url], { cwd, env });
    expect(imported.stdout).toMatch(/^Made revision 2/);
    await workers[1]!.start();
    const { publication, stdout } = await reading(id, hasEnded);
    expect([publication, stdout]).toEqual([1, expect.stringMatching(/to 2024-01-03[^]*Revision 2 was made meanwhile/)]);
    expect(await store().query('SELECT made_by FROM publications')).toEqual([
      { made_by: expect.stringMatching(/^key /) },
    ]);
  } finally {
    await Promise.all([server.close(), ...workers.map((worker) => worker.stop())]);
  }
});
