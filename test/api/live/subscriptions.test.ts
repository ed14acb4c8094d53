import { once } from 'node:events';
import { request } from 'node:http';
import { text } from 'node:stream/consumers';
import { ApolloClient, gql, InMemoryCache } from '@apollo/client';
import { GraphQLWsLink } from '@apollo/client/link/subscriptions';
import { type Client, createClient } from 'graphql-ws';
import WebSocket from 'ws';
import { createKey, revokeKey } from '../../../src/services/keys/manage-keys';
import { runCli } from '../../support/cli';
import { startServeProcess } from '../../support/server';
import { until } from '../../support/until';
import { LiveMarket, SEND } from './live-market';

const WORLD = 'subscription { liveLevels(indices: ["WORLD"]) { indexCode price status } }';
const market = new LiveMarket();
const clients: Client[] = [];

beforeAll(() => market.open());
beforeEach(() => market.reset());
afterEach(() => Promise.all(clients.splice(0).map(async (client) => client.dispose())));
afterAll(() => market.close());

const socketUrl = ({ url }: { url: string }) => `${url.replace('http', 'ws')}/graphql`;

function connect(key?: string, server: { url: string } = market.server) {
  const connectionParams = key ? { authorization: `Bearer ${key}` } : undefined;
  const client = createClient({ url: socketUrl(server), webSocketImpl: WebSocket, connectionParams, retryAttempts: 0 });
  clients.push(client);
  return client;
}

function follow(query: string, client = connect()) {
  const heard = { results: [] as any[], error: undefined as any };
  const stop = client.subscribe(
    { query },
    { next: (result) => heard.results.push(result), error: (error) => (heard.error = error), complete: () => {} },
  );
  const shown = () =>
    heard.results.at(-1)?.data.liveLevels.map(({ status, price }: any) => `${status} ${Number(price)}`);
  return Object.assign(heard, {
    stop,
    shows: (levels: string) => until(() => shown().join() === levels),
    failure: () => until(() => heard.error),
  });
}

async function rawSocket() {
  const socket = new WebSocket(socketUrl(market.server), 'graphql-transport-ws');
  await once(socket, 'open');
  socket.send(JSON.stringify({ type: 'connection_init' }));
  await once(socket, 'message');
  return socket;
}

test('Apollo Client, with its default cache, holds a subscription', async () => {
  const apollo = new ApolloClient({ link: new GraphQLWsLink(connect()), cache: new InMemoryCache() });
  const prices: string[] = [];
  const subscription = apollo
    .subscribe<any>({ query: gql(WORLD) })
    .subscribe(({ data }) => prices.push(data.liveLevels[0].price));
  for (const price of [11, 12]) {
    await until(() => prices.length === price - 10);
    await market.tick({ A: price });
  }
  await until(() => prices.length === 3);
  subscription.unsubscribe();
  expect(prices).toEqual(['1000.00000000', '1025.00000000', '1050.00000000']);
});

test('a subscriber hears of ticks sent to another server, even after the database has cut every connection', async () => {
  const other = await market.serve();
  try {
    const heard = follow(WORLD, connect(undefined, other));
    await market.tick({ A: 11 });
    await heard.shows('FIRM 1025');
    const mine = 'FROM pg_stat_activity WHERE datname = current_database() AND pid <> pg_backend_pid()';
    const listener = async () =>
      (await market.store.query<any>(`SELECT max(pid) AS pid ${mine} AND query LIKE 'LISTEN%'`))[0].pid;
    await until(listener);
    const cut = await market.store.query<any>(
      `SELECT pid, pg_terminate_backend(pid) ${mine} AND backend_type = 'client backend'`,
    );
    await until(async () => (await market.tick({ A: 12 })).data);
    await heard.shows('FIRM 1050');
    await until(async () => ![null, ...cut.map(({ pid }) => pid)].includes(await listener()));
    expect(heard.error).toBeUndefined();
    heard.stop();
  } finally {
    await other.close();
  }
});

test('a subscriber hears of an open and a close that the clock alone brings', async () => {
  await market.reset('2024-06-21T06:59:59Z');
  const heard = follow('subscription { liveLevels(indices: ["LONDON"]) { price status } }');
  await heard.shows('CLOSED 1000');
  market.setTime('2024-06-21T07:00:00Z');
  await heard.shows('PART 1000');
  market.setTime('2024-06-21T15:30:00Z');
  await heard.shows('CLOSED 1000');
  expect(heard.results).toHaveLength(3);
});

test('a limited key hears only of its own indices, and not even when another moves', async () => {
  const client = connect((await createKey(market.store, { indices: ['LONDON'] })).token);
  const query = 'subscription { liveLevels { price status } }';
  const [whole, limited] = [follow(query), follow(query, client)];
  await limited.shows('PART 1000');
  await market.tick({ A: 11 });
  await whole.shows('PART 1000,FIRM 1025');
  await market.tick({ D: 210 });
  await limited.shows('PART 1010');
  expect(limited.results).toHaveLength(2);

  const [hidden, absent] = await Promise.all(
    ['WORLD', 'OTHER'].map((code) => follow(WORLD.replace('WORLD', code), client).failure()),
  );
  expect(hidden[0].extensions.code).toBe('NOT_LIVE');
  expect(JSON.stringify(hidden).replace('WORLD', 'OTHER')).toBe(JSON.stringify(absent));
});

test('revoking a key ends its subscriptions and no others', async () => {
  const { token, id } = await createKey(market.store, {});
  const [revoked, kept] = [follow(WORLD, connect(token)), follow(WORLD, connect(market.key))];
  await Promise.all([revoked.shows('FIRM 1000'), kept.shows('FIRM 1000')]);
  await revokeKey(market.store, id);
  expect((await revoked.failure()).code).toBe(4403);
  await market.tick({ A: 11 });
  await kept.shows('FIRM 1025');
  expect((await follow(WORLD, connect(token)).failure()).reason).toMatch(/unknown or revoked/);
});

test('a subscriber that stops reading is sent no backlog, and gets the latest value when it reads again', async () => {
  const socket = await rawSocket();
  const prices: number[] = [];
  socket.on('message', (data) => prices.push(Number(/"price":"([^"]+)/.exec(String(data))?.[1])));
  // Forty subscriptions of 60 kB a message soon fill the system's buffers.
  const query = `subscription { liveLevels(indices: ["WORLD"]) { price ${'x'.repeat(60_000)}: indexCode } }`;
  for (let id = 0; id < 40; id++) socket.send(JSON.stringify({ id: `${id}`, type: 'subscribe', payload: { query } }));
  await until(() => prices.length === 40);
  socket.pause();
  const quick = follow(WORLD);
  const moves = 30;
  for (let move = 1; move <= moves; move++) {
    await market.tick({ A: (100 + move) / 10 });
    await quick.shows(`FIRM ${1000 + move * 2.5}`);
  }
  socket.resume();
  await until(() => prices.filter((price) => price === 1075).length === 40);
  socket.close();
  expect(prices.length).toBeLessThan((40 * moves) / 2);
});

describe('the socket refuses', () => {
  test('what HTTP refuses, with the same codes', async () => {
    const codeOf = async (query: string) => (await follow(query).failure())[0].extensions.code;
    expect(await codeOf('subscription { nothing }')).toBe('GRAPHQL_VALIDATION_FAILED');
    expect(await codeOf('subscription {')).toBe('GRAPHQL_PARSE_FAILED');
    expect(await codeOf('subscription ($codes: [ID!]!) { liveLevels(indices: $codes) { indexCode } }')).toBe(
      'BAD_USER_INPUT',
    );
    expect(await codeOf('subscription { liveLevels(indices: ["NIGHTLY"]) { indexCode } }')).toBe('NOT_LIVE');
    expect(await codeOf(SEND)).toBe('UNAUTHENTICATED');
  });

  test('a caller with no key where keys are needed, and a key that has spent its budget', async () => {
    const strict = await market.serve({ requireKeys: true, limits: { budget: 1 } });
    try {
      expect((await follow(WORLD, connect(undefined, strict)).failure()).code).toBe(4403);
      expect((await follow(WORLD, connect(market.key, strict)).failure())[0].extensions.code).toBe('RATE_LIMITED');
    } finally {
      await strict.close();
    }
  });

  test.each([[{ origin: 'https://other.example' }], [{ host: 'other.example' }]])('the header %j', async (headers) => {
    const [error] = await once(new WebSocket(socketUrl(market.server), 'graphql-transport-ws', { headers }), 'error');
    expect(error.message).toBe('Unexpected server response: 403');
  });

  test.each([
    ['subscription { liveLevels @skip(if: true) { price } }', /@skip or @include has left this one with none/],
    ['subscription { ... @include(if: false) { liveLevels { price } } }', /has left this one with none/],
    ['subscription ($off: Boolean = true) { liveLevels @skip(if: $off) { price } }', /\$off|with none/],
  ])('%s, and the others on its socket carry on', async (query, message) => {
    const client = connect();
    const other = follow(WORLD, client);
    expect(await follow(query, client).failure()).toMatchObject([{ message: expect.stringMatching(message) }]);
    await market.tick({ A: 11 });
    await other.shows('FIRM 1025');
  });

  test('a 51st subscription, until one has ended', async () => {
    const client = connect();
    const held = Array.from({ length: 50 }, () => follow(WORLD, client));
    await Promise.all(held.map((heard) => heard.shows('FIRM 1000')));
    expect((await follow(WORLD, client).failure())[0].extensions).toEqual({
      code: 'TOO_MANY_SUBSCRIPTIONS',
      limit: 50,
    });
    held[0]!.stop();
    await follow(WORLD, client).shows('FIRM 1000');
  });

  test('a message over 64 KiB', async () => {
    const socket = await rawSocket();
    socket.send(' '.repeat(64 * 1024 + 1));
    expect((await once(socket, 'close'))[0]).toBe(1009);
  });
});

test('a variable in @skip on a subscription is a fault of the query, over HTTP and at the command line', async () => {
  const query = 'subscription ($off: Boolean = true) { liveLevels @skip(if: $off) { price } }';
  const [answer, command] = await Promise.all([market.server.ask(query), runCli(['query', query], market)]);
  expect(answer).toMatchObject({ status: 400, errors: [{ extensions: { code: 'GRAPHQL_VALIDATION_FAILED' } }] });
  expect(command).toMatchObject({ status: 1, stderr: expect.stringMatching(/^error: .*\$off.*\n$/) });
});

test('a request that offers an upgrade to HTTP/2 is still answered', async () => {
  const headers = { connection: 'Upgrade', upgrade: 'h2c', 'content-type': 'application/json' };
  const sent = request(`${market.server.url}/graphql`, { method: 'POST', headers }).end('{"query":"{ __typename }"}');
  const [response] = await once(sent, 'response');
  expect(JSON.parse(await text(response)).data).toEqual({ __typename: 'Query' });
});

test('each publication is announced, in order, and to a limited key without the other indices', async () => {
  const [client, limitedClient] = [connect(), connect((await createKey(market.store, { indices: ['WORLD'] })).token)];
  const heard = follow('subscription { newPublication { id indexCodes } }', client);
  const limited = follow(
    'subscription { newPublication { id note indexCodes restatements { indexCode } imports { files { name } } } }',
    limitedClient,
  );
  for (const each of [client, limitedClient]) await follow(WORLD, each).shows('FIRM 1000');
  for (const close of [6, 7]) await market.publish({ 'prices.csv': `date,security,close\n2024-06-20,E,${close}\n` });
  await until(() => heard.results.length === 2);
  expect(heard.results.map(({ data }) => data.newPublication)).toEqual(
    ['2', '3'].map((id) => ({ id, indexCodes: expect.arrayContaining(['NIGHTLY']) })),
  );
  await until(() => limited.results.length === 2);
  expect(limited.results.map(({ data }) => data.newPublication.id)).toEqual(['2', '3']);
  expect(JSON.stringify(limited.results)).not.toMatch(/NIGHTLY|LONDON|prices\.csv/);
});

test('SIGTERM closes a subscription as going away, and the process ends well', async () => {
  const server = await startServeProcess([], { store: market.store });
  const heard = follow(WORLD, connect(undefined, server));
  await until(() => heard.results.length > 0).finally(() => server.process.kill('SIGTERM'));
  expect((await server.finished).status).toBe(0);
  expect((await heard.failure()).code).toBe(1001);
});
