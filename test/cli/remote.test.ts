import { userInfo } from 'node:os';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import writeExcelFile from 'write-excel-file/node';
import { createKey } from '../../src/services/keys/manage-keys';
import { runCli, startCli } from '../support/cli';
import { historyOf } from '../support/contents';
import { writeFiles } from '../support/files';
import { freePort } from '../support/free-port';
import { PAIR_MARKET, textsOf } from '../support/pair-market';
import { describeWithPooler, startPooler } from '../support/pooler';
import { startReceiver } from '../support/receiver';
import { startServeProcess, startTestServer } from '../support/server';
import { createTestStore } from '../support/store';
import { until } from '../support/until';

/** It starts eighteen processes. */
const EVENING_TIMEOUT_MS = 360_000;
const MARKET = Object.fromEntries(Object.entries(textsOf(PAIR_MARKET)).map(([name, text]) => [`data/${name}`, text]));

it(
  'prints, ends and stores as the local commands do',
  async () => {
    const workbook = [
      ['date', 'security', 'close'],
      ['2024-01-05', 'AAA', '11.3'],
      ['2024-01-05', 'BBB', '12.3'],
    ];
    const cwd = writeFiles({
      ...MARKET,
      'data/notes.md': 'Not data.',
      // Its security is in its name, and its form needs four flags.
      'naïve "day"/AAA.csv.gz': gzipSync('Day|Last Price\n04/01/2024|11,2\n'),
      '-b.csv': 'close,remark\n12.2,late\n',
      'book.xlsx': await writeExcelFile(workbook).toBuffer(),
      'bad.csv': 'date,security,close\n2024-01-08,AAA,ten\n',
    });
    const [local, remote] = [await createTestStore(), await createTestStore()];
    const server = await startTestServer(remote, { worker: true });
    const { id, token } = await createKey(remote, { name: 'evening', scope: 'admin' });
    const form = ['--column', 'Day=date', '--column', 'Last Price=close', '--date-format', 'DD/MM/YYYY'];
    const evening: [status: number, ...args: string[]][] = [
      [0, 'import', 'data'],
      [0, 'import', 'naïve "day"', ...form, '--decimal-mark', 'comma', '--delimiter', 'pipe'],
      [0, 'import', '--set', 'date=2024-01-04', '--security', 'BBB', '--', '-b.csv', 'book.xlsx'],
      [1, 'import', 'bad.csv', '--strict'],
      [1, 'import', 'absent.csv'],
      [0, 'calculate', '--index', 'ONE', '--index', 'TWO', '--note', 'Two\nlines'],
      [0, 'withdraw', 'book.xlsx'],
      [0, 'calculate', '--dry-run'],
      [0, 'revert', '4'],
    ];
    try {
      for (const [status, command, ...args] of evening) {
        const [here, there] = await Promise.all([
          runCli([command!, ...args], { store: local, cwd }),
          runCli([command!, '--server', server.url, ...args], { cwd, env: { GROUNDRULES_KEY: token } }),
        ]);
        expect(here).toMatchObject({ status });
        expect(there).toEqual(here);
      }
      expect(await historyOf(remote)).toEqual(await historyOf(local));
      const authors = 'SELECT made_by FROM revisions UNION SELECT made_by FROM publications';
      expect(await local.query(authors)).toEqual([{ made_by: `user ${userInfo().username}` }]);
      expect(await remote.query(authors)).toEqual([{ made_by: `key ${id} (evening)` }]);
      expect(await local.query(`SELECT FROM pg_tables WHERE tablename = 'queue_job'`)).toEqual([]);
    } finally {
      await server.close();
      await Promise.all([local.close(), remote.close()]);
    }
  },
  EVENING_TIMEOUT_MS,
);

it('says what is wrong with the key or the address', async () => {
  const url = `http://127.0.0.1:${await freePort()}`;
  expect(await runCli(['calculate', '--server', url], { env: { GROUNDRULES_KEY: undefined } })).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('--server needs an admin key in GROUNDRULES_KEY.'),
  });
  expect(await runCli(['calculate', '--server', url], { env: { GROUNDRULES_KEY: 'gr_1' } })).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/cannot be reached \(connect ECONNREFUSED.*Check --server/),
  });
});

/** Loads and publishes through a server that takes no jobs itself, and a worker that is started late. */
async function runAsService(env: Record<string, string>) {
  const receiver = await startReceiver();
  const server = await startServeProcess(['--no-worker'], { env });
  let worker;
  try {
    const key = (await runCli(['keys', 'create', '--scope', 'admin'], { env })).stdout.trim();
    const secret = (await runCli(['webhooks', 'add', receiver.url], { env })).stdout.trim();
    const client = { cwd: writeFiles(MARKET), env: { GROUNDRULES_KEY: key } };
    const loading = startCli(['import', 'data', '--server', server.url], client);
    await loading.printed(/No worker is running/);
    worker = startCli(['worker'], { env });
    expect((await loading.finished).stdout).toMatch(/^Made revision 1/);
    expect((await runCli(['calculate', '--queue', '--server', server.url], client)).stdout).toMatch(
      /^Made publication 1/,
    );
    const { data } = await server.ask('{ index(code: "TWO") { level { price } } }');
    expect(Number(data.index.level.price)).toBe(1200);
    await until(() => receiver.requests.length > 0);
    expect(receiver.verified(secret)).toMatchObject([{ type: 'publication.created' }]);
    worker.process.kill('SIGTERM');
    expect(await worker.finished).toMatchObject({ status: 0, stderr: expect.not.stringContaining('"warn"') });
    const { stdout } = await runCli(['webhooks', 'list'], { env });
    expect(stdout).toMatch(/0 waiting, 0 given up\n.*\n +1 +publication.created +delivered +1 .* status 200\n$/);
    expect(stdout).not.toContain('whsec_');
  } finally {
    worker?.process.kill('SIGTERM');
    await Promise.all([worker?.finished, server.stop(), receiver.close()]);
  }
}

it('works on the embedded store', () => runAsService({ GROUNDRULES_HOME: join(writeFiles(), 'home') }));

describeWithPooler('behind PgBouncer', () => {
  it('works too', async () => {
    const [store, pooler] = [await createTestStore(), await startPooler()];
    await runAsService({ DATABASE_URL: pooler.urlOf(store) }).finally(() => pooler.close().then(store.close));
  });
});
