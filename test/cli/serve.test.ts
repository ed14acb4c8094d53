import type { Store } from '../../src/store/connection/open-store';
import { until } from '../api/http/until';
import { runCli } from '../support/cli';
import { startServeProcess, startTestServer } from '../support/server';
import { createTestStore } from '../support/store';

let store: Store;

beforeAll(async () => (store = await createTestStore()));
afterAll(() => store.close());

it('on SIGTERM takes no new request, finishes the one under way, and exits with 0', async () => {
  const server = await startServeProcess([], { store });
  const { answer, stopped } = await store.transaction(async (transaction) => {
    await transaction.query('LOCK TABLE index_versions');
    const answer = server.ask('{ indices { code } }');
    const waiting = `SELECT FROM pg_stat_activity WHERE datname = current_database() AND wait_event_type = 'Lock'`;
    await until(async () => (await store.query(waiting)).length > 0);
    const stopped = server.stop();
    await until(() =>
      fetch(`${server.url}/healthz`).then(
        () => false,
        () => true,
      ),
    );
    return { answer, stopped };
  });
  expect((await answer).data).toEqual({ indices: [] });
  const { status, stdout, stderr } = await stopped;
  expect(status).toBe(0);
  expect(stdout).toContain(`${server.url}/graphiql`);
  const messages = stderr
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line).msg);
  expect([...new Set(messages)]).toEqual(['listening', 'request', 'stopped']);
});

it('takes its limits from flags, on an embedded store', async () => {
  const server = await startServeProcess(['--max-depth', '1', '--local-budget', '150'], {});
  try {
    expect((await server.ask('{ indices { code } }')).errors![0].extensions).toEqual({
      code: 'QUERY_TOO_DEEP',
      limit: 1,
    });
    expect((await server.ask('{ __typename }')).status).toBe(429);
  } finally {
    expect((await server.stop()).status).toBe(0);
  }
});

it('says so when its port is taken', async () => {
  const first = await startTestServer(store);
  const { port } = new URL(first.url);
  const second = await runCli(['serve', '--port', port], { store }).finally(first.close);
  expect(second).toEqual({
    status: 1,
    stdout: '',
    stderr: `error: Cannot listen on 127.0.0.1, port ${port}: the port is in use. Choose another with --port.\n`,
  });
});

it.each([
  [{ corsOrigins: ['app.example.com'] }, '"app.example.com" is not an origin.'],
  [{ replicaUrls: ['user:secret@replica'] }, /^Entry 1 of DATABASE_REPLICA_URLS is not a URL\./],
])('refuses the settings %j', (options, message) => expect(startTestServer(store, options)).rejects.toThrow(message));
