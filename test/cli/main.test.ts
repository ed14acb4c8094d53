import { join } from 'node:path';
import { version } from '../../package.json';
import { runCli, startCli } from '../support/cli';
import { writeFiles } from '../support/files';
import { createTestStore } from '../support/store';
import { until } from '../support/until';
import { holdWriter } from '../support/writer';

test('--version', async () => {
  expect(await runCli(['--version'])).toEqual({ status: 0, stdout: `${version}\n`, stderr: '' });
});

test('a mistyped command fails, with a suggestion', async () => {
  const { status, stderr } = await runCli(['improt']);
  expect(status).toBe(1);
  expect(stderr).toContain('Did you mean import?');
});

test('a reader that leaves early is no fault', async () => {
  const command = startCli(['--help']);
  command.process.stdout.destroy();
  expect(await command.finished).toMatchObject({ status: 0, stderr: '' });
});

test('a lost connection is reported without a stack', async () => {
  const store = await createTestStore();
  const finish = await holdWriter(store);
  const command = startCli(['import', writeFiles({ 'a.csv': 'security,currency\nA,USD\n' })], { store });
  const cutOff = `SELECT pg_terminate_backend(pid) FROM pg_stat_activity
                  WHERE datname = current_database() AND wait_event = 'advisory'`;
  await until(async () => (await store.query(cutOff)).length);
  const { status, stderr } = await command.finished;
  await finish();
  await store.close();
  expect(status).toBe(1);
  expect(stderr.trim().split('\n').at(-1)).toBe(
    'error: The connection to the database was lost (terminating connection due to administrator command). ' +
      'A change is stored whole or not at all, so it is safe to run the command again.',
  );
});

test('a migrated store opens without loading TypeORM', async () => {
  const store = await createTestStore();
  const folder = writeFiles({ 'spy.js': `process.on('exit', () => console.log(Object.keys(require.cache).join()))` });
  const env = { NODE_OPTIONS: `--require "${join(folder, 'spy.js')}"` };
  const { stdout } = await runCli(['backup', join(folder, 'backup')], { store, env }).finally(store.close);
  expect(stdout).toContain('/node_modules/pg/');
  expect(stdout).not.toContain('/node_modules/typeorm/');
});
