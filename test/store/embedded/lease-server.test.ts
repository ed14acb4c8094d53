import { once } from 'node:events';
import * as fs from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { connect } from '../../../src/store/connection/database';
import { runCli } from '../../support/cli';
import { writeFiles } from '../../support/files';
import { until } from '../../support/until';
import { ask, postmasterOf, processesOf, startHolder } from './holder';

// The tests look for processes in /proc.
(process.platform === 'linux' ? describe : describe.skip)('the embedded server', () => {
  const home = join(writeFiles(), `it's a "long" path`, ...Array(6).fill('x'.repeat(200)));
  const kept = (url: string) => until(() => ask(url, 'SELECT word FROM kept'));
  const KEPT = [{ word: 'naïve' }];
  const keeper = () => processesOf(home).find((pid) => pid !== postmasterOf(home))!;

  beforeAll(async () => {
    const holders = await Promise.all([1, 2, 3].map(() => startHolder(home)));
    expect(new Set(holders.map(({ url }) => url)).size).toBe(1);
    await ask(holders[0]!.url, `CREATE TABLE kept AS SELECT 'naïve' AS word`);
    await Promise.all(holders.map(({ end }) => end()));
  });

  afterEach(() => expect(processesOf(home)).toEqual([]));

  test('listens on loopback alone, in UTF-8, with a private password', async () => {
    const { url, end } = await startHolder(home, { env: { ...process.env, PGPORT: 'x', LC_ALL: 'xx_XX' } });
    const settings = await ask(
      url,
      `SELECT setting FROM pg_settings
       WHERE name IN ('fsync', 'listen_addresses', 'server_encoding', 'unix_socket_directories') ORDER BY name`,
    );
    expect(settings.map(({ setting }) => setting)).toEqual(['on', '127.0.0.1', 'UTF8', '']);
    expect(new URL(url).password).toMatch(/^[0-9a-f]{48}$/);
    expect(fs.statSync(join(home, 'embedded/password')).mode & 0o077).toBe(0);
    expect(await end()).toEqual([0, null]);
  });

  test('outlives the command that started it while another is attached', async () => {
    const first = await startHolder(home);
    const postmaster = postmasterOf(home);
    const second = await startHolder(home);
    await first.end();
    expect(await ask(second.url, 'SELECT word FROM kept')).toEqual(KEPT);
    expect(postmasterOf(home)).toBe(postmaster);
    await second.end();
  });

  test('serves commands that come and go at any moment', async () => {
    const visit = async () => {
      for (let round = 0; round < 4; round++) {
        const { url, end } = await startHolder(home);
        expect(await ask(url, 'SELECT word FROM kept')).toEqual(KEPT);
        await end();
      }
    };
    await Promise.all([visit(), visit()]);
  });

  test.each(['SIGINT', 'SIGTERM'] as const)('has stopped by the time that %s ends the last command', async (signal) => {
    const { child, exited } = await startHolder(home);
    child.kill(signal);
    expect(await exited).toEqual([null, signal]);
  });

  test('leaves a signal to a command that handles it', async () => {
    const { url, child, end } = await startHolder(home, { handlesSignal: true });
    child.kill('SIGTERM');
    await once(child.stdout, 'data');
    expect(await ask(url, 'SELECT word FROM kept')).toEqual(KEPT);
    expect(await end()).toEqual([0, null]);
  });

  test('stops by itself after the last command is killed', async () => {
    (await startHolder(home)).child.kill('SIGKILL');
    await until(() => processesOf(home).length === 0);
    expect(fs.existsSync(join(home, 'embedded/data/postmaster.pid'))).toBe(false);
  });

  test('comes back on the same port when killed, though a child was busy', async () => {
    const { url, end } = await startHolder(home);
    const database = connect(url);
    const busy = database.query('DO $$ BEGIN FOR i IN 1..2000000000 LOOP END LOOP; END $$').catch(() => 'cut off');
    await until(async () => (await database.query(`SELECT FROM pg_stat_activity WHERE query LIKE 'DO %'`)).length);
    const killed = postmasterOf(home);
    process.kill(killed, 'SIGKILL');
    expect(await busy).toBe('cut off');
    expect(await until(() => database.query('SELECT word FROM kept'))).toEqual(KEPT);
    expect(postmasterOf(home)).not.toBe(killed);
    await database.close();
    await end();
  });

  test('runs on when its keeper is killed, and still stops at the end', async () => {
    const { url, end } = await startHolder(home);
    const [postmaster, killed] = [postmasterOf(home), keeper()];
    process.kill(killed, 'SIGKILL');
    await until(() => keeper() && keeper() !== killed);
    expect(await ask(url, 'SELECT word FROM kept')).toEqual(KEPT);
    expect(postmasterOf(home)).toBe(postmaster);
    await end();
  });

  test('recovers when everything is killed, and its old process id has passed to another program', async () => {
    const { child } = await startHolder(home);
    const pids = [child.pid!, keeper(), postmasterOf(home)];
    for (const signal of ['SIGSTOP', 'SIGKILL']) for (const pid of pids) process.kill(pid, signal);
    await until(() => processesOf(home).length === 0);
    const pidFile = join(home, 'embedded/data/postmaster.pid');
    fs.writeFileSync(pidFile, fs.readFileSync(pidFile, 'utf8').replace(/^\d+/, String(process.pid)));
    const { url, end } = await startHolder(home);
    expect(await kept(url)).toEqual(KEPT);
    await end();
  });

  test('moves if its port has been taken', async () => {
    const port = Number(fs.readFileSync(join(home, 'embedded/port'), 'utf8'));
    const squatter = createServer().listen(port, '127.0.0.1');
    const { url, end } = await startHolder(home).finally(() => squatter.close());
    expect(new URL(url).port).not.toBe(String(port));
    expect(await kept(url)).toEqual(KEPT);
    await end();
  });

  test('treats a copy of a running home as another store', async () => {
    const original = await startHolder(home);
    const copied = writeFiles();
    fs.cpSync(home, copied, { recursive: true });
    const copy = await startHolder(copied);
    await ask(copy.url, 'DELETE FROM kept');
    await copy.end();
    expect(await ask(original.url, 'SELECT word FROM kept')).toEqual(KEPT);
    await original.end();
  });

  test('says why it cannot start', async () => {
    const settings = join(home, 'embedded/data/postgresql.conf');
    const sound = fs.readFileSync(settings);
    fs.appendFileSync(settings, 'work_mem = plenty\n');
    await expect(startHolder(home).finally(() => fs.writeFileSync(settings, sound))).rejects.toThrow(
      /did not start: configuration file .* contains errors\. See .*server\.log/,
    );
    await expect(startHolder(settings)).rejects.toThrow(/^The store's folder .* cannot be used/);
  });
});

test("a schema or role in PGOPTIONS is another server's, and is not followed", async () => {
  const { status, stderr } = await runCli(['status'], { env: { PGOPTIONS: '-c search_path=other -c role=ann' } });
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
});
