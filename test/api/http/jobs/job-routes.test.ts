import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { connect } from 'node:net';
import { join } from 'node:path';
import { createKey } from '../../../../src/services/keys/manage-keys';
import type { Store } from '../../../../src/store/connection/open-store';
import { contentsOf } from '../../../support/contents';
import { writeFiles } from '../../../support/files';
import { PAIR_MARKET, textsOf } from '../../../support/pair-market';
import { publish } from '../../../support/published';
import { answerOf, startTestServer, type TestServer } from '../../../support/server';
import { createTestStore } from '../../../support/store';
import { until } from '../../../support/until';

let store: Store;
let server: TestServer;
let admin: string;

beforeAll(async () => {
  store = await createTestStore();
  await publish(store, PAIR_MARKET);
  admin = (await createKey(store, { scope: 'admin' })).token;
  server = await startTestServer(store, { worker: true, limits: { maxUpload: 3_000_000 } });
});
afterAll(() => server.close().then(store.close));

const prices = (close: number) => textsOf({ 'p.csv': ['date,security,close', `2024-01-03,AAA,${close}`] });
const stored = async () => ({ ...(await contentsOf(store)), budgets: '', queue_workers: '' });

async function post(
  path: string,
  files = {},
  fields = {},
  headers: object = { authorization: `Bearer ${admin}` },
): Promise<any> {
  const body = new FormData();
  for (const [name, value] of Object.entries<string>(fields)) body.append(name, value);
  for (const [name, text] of Object.entries<string>(files)) body.append('file', new Blob([text]), name);
  const init = { method: 'POST', headers: { ...headers }, body: [...body].length > 0 ? body : undefined };
  return answerOf(await fetch(`${server.url}/jobs/${path}`, init));
}

const get = async (path: string, key = admin): Promise<any> =>
  answerOf(await fetch(server.url + path, { headers: key ? { authorization: `Bearer ${key}` } : {} }));

it('refuses everyone but an admin, on a server that is open to read', async () => {
  const keys = [{ scope: 'read' }, { scope: 'write' }, { indices: ['ONE'] }] as const;
  const tokens = await Promise.all(keys.map(async (key) => (await createKey(store, key)).token));
  const before = await stored();
  for (const token of ['', ...tokens]) {
    const statuses = [(await get('/jobs', token)).status, (await get(`/jobs/${crypto.randomUUID()}`, token)).status];
    for (const command of ['import', 'withdraw', 'revert', 'calculate']) {
      statuses.push((await post(command, prices(9), {}, token ? { authorization: `Bearer ${token}` } : {})).status);
    }
    expect(new Set(statuses)).toEqual(new Set([token ? 403 : 401]));
  }
  expect(await stored()).toEqual(before);
  await expect(createKey(store, { scope: 'admin', indices: ['ONE'] })).rejects.toThrow('cannot be limited');
});

it('keeps nothing of an upload that is cut off, too large or ill formed', async () => {
  const before = await stored();
  const part = (name: string) =>
    `--b\r\nContent-Disposition: form-data; name="file"; filename="${name}"\r\n\r\n${prices(9)['p.csv']}\r\n`;
  const whole = `${part('a.csv')}${part('b.csv')}--b--\r\n`;
  // Within a file, between files, and short of the last mark; then with the length made to fit what is sent.
  for (const length of [part('a.csv').length - 4, part('a.csv').length + 5, whole.length - 9]) {
    for (const declared of [whole.length, length]) {
      const socket = connect(Number(new URL(server.url).port), '127.0.0.1');
      let answer = '';
      socket.on('data', (text) => (answer += text)).on('error', () => {});
      socket.write(
        `POST /jobs/import HTTP/1.1\r\nHost: localhost\r\nAuthorization: Bearer ${admin}\r\nContent-Length: ${declared}\r\n` +
          `Content-Type: multipart/form-data; boundary=b\r\n\r\n${whole.slice(0, length)}`,
      );
      if (declared > length) await get('/jobs').then(() => socket.end());
      await once(socket, 'close');
      expect(answer).toMatch(declared > length ? /^(HTTP\/1.1 400|$)/ : /^HTTP\/1.1 400/);
    }
  }
  expect(await post('import', { 'a.csv': 'x'.repeat(2_000_000), 'b.csv': 'x'.repeat(1_000_001) })).toMatchObject({
    status: 413,
    errors: [{ message: expect.stringContaining('over 3,000,000 bytes') }],
  });
  expect((await post('calculate?dry-run=true')).status).toBe(400);
  expect((await post('calculate', prices(9))).status).toBe(400);
  expect(await stored()).toEqual(before);
});

it('answers at once, and lets the job be followed to its result', async () => {
  // Its rows span several of the chunks in which an upload is stored.
  const padded = `date,security,close,remark\n${`2024-01-03,AAA,11.1,${'x'.repeat(1000)}\n`.repeat(2500)}`;
  const accepted = await post('import', { 'long.csv': padded, 'q.csv': 'date,security,close\n2024-01-03,BBB,12.1\n' });
  expect(accepted).toMatchObject({ status: 202, command: 'import', exitStatus: null, workers: 1 });
  expect(await get(`${accepted.headers.get('location')}?wait=60`)).toMatchObject({
    state: 'succeeded',
    exitStatus: 0,
    revision: 2,
    stdout: expect.stringMatching(/prices +0 +2 /),
    stderr: expect.stringContaining('note: long.csv'),
  });
  expect(await post('calculate?wait=60')).toMatchObject({ status: 200, publication: 2 });
  expect((await get('/jobs')).jobs.map((job: any) => job.command)).toEqual(['calculate', 'import']);
  await until(async () => (await store.query('SELECT FROM queue_uploads')).length === 0);
});

it('takes a repeated request as the same one, even after a later correction', async () => {
  const headers = { authorization: `Bearer ${admin}`, 'idempotency-key': 'tuesday' };
  const [first, twin] = await Promise.all([1, 2].map(() => post('import?wait=60', prices(11.2), {}, headers)));
  expect([first.revision, twin.id]).toEqual([3, first.id]);
  expect((await post('import?wait=60', prices(11.3))).revision).toBe(4);
  expect((await post('import?wait=60', prices(11.2), {}, headers)).text).toBe(first.text);
  expect((await post('import', prices(11.4), {}, headers)).status).toBe(422);

  // As if its worker had died between the commit and the report.
  await store.query(`UPDATE queue_job SET state = 'retry', output = NULL WHERE id = $1`, [first.id]);
  await store.query(`INSERT INTO queue_uploads VALUES ($1, 0, $2) ON CONFLICT DO NOTHING`, [
    first.id,
    Buffer.from(prices(11.2)['p.csv']!),
  ]);
  expect(await get(`/jobs/${first.id}?wait=60`)).toMatchObject({ attempts: 2, revision: 3, stdout: first.stdout });
  expect(await store.query('SELECT max(id) FROM revisions')).toEqual([{ max: 4 }]);
});

it("never takes a file's name for a path", async () => {
  const folder = writeFiles(prices(99));
  const files = { [join(folder, 'p.csv')]: prices(11.5)['p.csv'], [join(folder, 'new.csv')]: prices(11.5)['p.csv'] };
  expect((await post('import?wait=60', files)).state).toBe('succeeded');
  expect(existsSync(join(folder, 'new.csv'))).toBe(false);
  expect(await store.query(`SELECT FROM prices WHERE close = 99`)).toEqual([]);
  for (const field of ['file', 'revision', 'server']) {
    expect(await post('import?wait=60', {}, { [field]: join(folder, 'p.csv') })).toMatchObject({
      state: 'failed',
      stderr: expect.stringContaining(`The field "${field}" is no flag of import.`),
    });
  }
  expect(await post('revert?wait=60', {}, { revision: 'last' })).toMatchObject({
    exitStatus: 1,
    stderr: expect.stringContaining('A revision is a whole number'),
  });
});

it("measures the queue and each index's age", async () => {
  const text = await (await fetch(`${server.url}/metrics`)).text();
  expect(text).toContain('groundrules_queue_workers{kind="command"} 1\n');
  expect(text).toContain('groundrules_queue_jobs{kind="command",state="waiting"} 0\n');
  const age = Number(/groundrules_index_age_seconds\{index="ONE"\} (\d+)/.exec(text)![1]);
  expect(Math.abs(age - (Date.now() - Date.UTC(2024, 0, 3)) / 1000)).toBeLessThan(600);
});

it('holds a budget across two servers', async () => {
  // It refills by 10 a second, and a request takes 100.
  const servers = await Promise.all([1, 2].map(() => startTestServer(store, { limits: { budget: 600 } })));
  const { id, token: key } = await createKey(store);
  const ask = async (at: number) => (await servers[at]!.ask('{ __typename }', { key })).status;
  try {
    while ((await ask(0)) === 200);
    await until(
      async () => (await store.query('SELECT FROM budgets WHERE account = $1 AND balance < 100', [id])).length,
    );
    // Alone, the second server would allow five. It is asked slowly, since it hears a moment after the store.
    let allowed = 0;
    for (; (await ask(1)) === 200; allowed++) await new Promise((done) => setTimeout(done, 300));
    expect(allowed).toBeLessThan(3);
    servers.push(await startTestServer(store, { limits: { budget: 600 } }));
    expect([await ask(2), await ask(2)]).toContain(429);
  } finally {
    await Promise.all(servers.map((each) => each.close()));
  }
});
