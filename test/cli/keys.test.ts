import { findKey } from '../../src/services/keys/find-key';
import { createKey, revokeKey } from '../../src/services/keys/manage-keys';
import type { Store } from '../../src/store/connection/open-store';
import { runCli } from '../support/cli';
import { createTestStore } from '../support/store';

let store: Store;

beforeAll(async () => (store = await createTestStore()));
afterAll(() => store.close());

it('creates, lists and revokes a key, and stores only its hash', async () => {
  const created = await runCli(['keys', 'create', 'acme', '--scope', 'write', '--index', 'B,A', '--index', 'C'], {
    store,
  });
  const [token, id, secret] = /^gr_(\w{12})_(\w{48})(?=\n$)/.exec(created.stdout)!;
  expect(created.stderr).toContain('warning: no index A is published yet.');
  expect(await findKey(store, token)).toEqual({ id, scope: 'write', indices: ['A', 'B', 'C'], sourceData: false });
  expect(JSON.stringify(await store.query('TABLE api_keys'))).not.toContain(secret);

  expect(await runCli(['keys', 'revoke', 'acme'], { store })).toMatchObject({
    status: 0,
    stdout: `Key ${id} is revoked.\n`,
  });
  expect(await findKey(store, token)).toBeUndefined();
  const { stdout } = await runCli(['keys', 'list'], { store });
  expect(stdout).toMatch(
    new RegExp(
      `^id +name +scope +indices +created +revoked +source data\n${id} +acme +write +A,B,C +\\S+Z +\\S+Z +no\n$`,
    ),
  );
});

it('gives a limited key source data where it is asked to', async () => {
  const { stdout } = await runCli(['keys', 'create', '--index', 'A', '--source-data'], { store });
  expect(await findKey(store, stdout.trim())).toMatchObject({ indices: ['A'], sourceData: true });
});

it('refuses an empty list of indices, which might be taken for all of them', async () => {
  await expect(createKey(store, { indices: [] })).rejects.toThrow('The list of indices is empty.');
  for (const command of [['keys', 'create'], ['calculate']]) {
    expect(await runCli([...command, '--index', ''], { store })).toEqual({
      status: 1,
      stdout: '',
      stderr: expect.stringContaining("'--index <codes>' argument '' is invalid. Give at least one value."),
    });
  }
});

it('revokes by the key itself, but not by a name that is shared or unknown', async () => {
  const [first, second] = [await createKey(store, { name: 'twin' }), await createKey(store, { name: 'twin' })];
  await expect(revokeKey(store, 'twin')).rejects.toThrow('2 keys are named "twin". Give one of their ids');
  await expect(revokeKey(store, 'nobody')).rejects.toThrow('No active key has the id or name "nobody".');
  await revokeKey(store, first.token);
  expect(await findKey(store, first.token)).toBeUndefined();
  expect(await findKey(store, second.token)).toMatchObject({ scope: 'read', indices: null });
});
