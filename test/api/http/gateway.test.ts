import { createKey } from '../../../src/services/keys/manage-keys';
import type { Store } from '../../../src/store/connection/open-store';
import { answerOf, startTestServer, type TestServer } from '../../support/server';
import { createTestStore } from '../../support/store';

// The server's rules hold for any field, so these are tried on a schema that is made to provoke them.
jest.mock('../../../src/api/schema/build-schema', () => {
  jest.requireActual('reflect-metadata');
  const { buildSchemaSync, Ctx, Mutation, Query, Resolver, Arg } = jest.requireActual('type-graphql');
  const { Cost, Volatile } = jest.requireActual('../../../src/api/limits/field-marks');
  let count = 0;
  @Resolver()
  class Probes {
    @Query(() => Number)
    @Volatile()
    clock() {
      return ++count;
    }

    @Query(() => Boolean)
    @Cost({ price: 6000 })
    dear() {
      return true;
    }

    @Query(() => Boolean, { nullable: true })
    async run(@Ctx() { sql }: any, @Arg('statement', () => String) statement: string) {
      return Boolean(await sql.query(statement));
    }

    @Mutation(() => Number)
    write() {
      return ++count;
    }
  }
  const schema = buildSchemaSync({ resolvers: [Probes], validate: false });
  return { buildApiSchema: () => schema };
});

let store: Store;
let server: TestServer;

beforeAll(async () => {
  store = await createTestStore();
  server = await startTestServer(store, { limits: { statementTimeout: 1, maxCost: 10_000, budget: 10_000 } });
});

afterAll(async () => {
  await server.close();
  await store.close();
});

describe('a mutation', () => {
  it('needs a write key, even on loopback', async () => {
    const anonymous = await server.ask('mutation { write }');
    const reader = await server.ask('mutation { write }', { key: (await createKey(store)).token });
    expect([anonymous.status, anonymous.errors![0].extensions.code, anonymous.data]).toEqual([
      401,
      'UNAUTHENTICATED',
      undefined,
    ]);
    expect([reader.status, reader.errors![0].extensions.code, reader.data]).toEqual([403, 'FORBIDDEN', undefined]);
  });

  it('runs every time, and never by GET', async () => {
    const { token: key } = await createKey(store, { scope: 'write' });
    const first = await server.ask('mutation { write }', { key });
    const headers = { authorization: `Bearer ${key}` };
    expect((await fetch(`${server.url}/graphql?query=mutation{write}`, { headers }).then(answerOf)).status).toBe(405);
    expect((await server.ask('mutation { write }', { key })).data.write).toBe(first.data.write + 1);
    expect(first.headers.get('etag')).toBeNull();
  });
});

it('neither caches nor tags an operation with a volatile field', async () => {
  const query = '{ ...Now } fragment Now on Query { clock }';
  const [first, second] = [await server.ask(query), await server.ask(query)];
  expect(second.data.clock).toBe(first.data.clock + 1);
  expect([first.headers.get('etag'), first.headers.get('cache-control')]).toEqual([null, 'no-store']);
});

it('adds the price that a field declares', async () => {
  expect((await server.ask('{ dear }')).extensions).toEqual({ cost: 6001 });
  expect((await server.ask('{ dear again: dear }')).errors![0].extensions).toEqual({
    code: 'QUERY_TOO_COSTLY',
    cost: 12_002,
    limit: 10_000,
  });
});

it('gives each key a budget of its own, for cached and fresh answers alike', async () => {
  const [{ token: key }, other] = [await createKey(store), await createKey(store)];
  expect((await server.ask('{ dear }', { key })).status).toBe(200);
  for (const query of ['{ dear }', '{ fresh: dear }']) {
    const { status, headers, errors } = await server.ask(query, { key });
    expect([status, errors![0].extensions.code]).toEqual([429, 'RATE_LIMITED']);
    expect(Number(headers.get('retry-after'))).toBe(errors![0].extensions.retryAfter);
    expect(errors![0].extensions.retryAfter).toBeGreaterThan(0);
  }
  expect((await server.ask('{ dear }', { key: other.token })).status).toBe(200);
  expect((await server.ask('{ dear }')).status).toBe(200);
});

it('stops a statement that takes too long', async () => {
  const { errors } = await server.ask('{ run(statement: "SELECT pg_sleep(20)") }');
  expect(errors![0].extensions).toEqual({ code: 'TIMEOUT' });
});

it('logs an unexpected fault, and tells the client nothing of it', async () => {
  const { text } = await server.ask('query ($s: String!) { run(statement: $s) }', {
    variables: { s: 'TABLE lost_table' },
  });
  expect(JSON.parse(text).errors).toEqual([
    {
      message: "Something went wrong. The server's log has the cause.",
      locations: [{ line: 1, column: 23 }],
      path: ['run'],
      extensions: { code: 'INTERNAL_SERVER_ERROR' },
    },
  ]);
  expect(server.log).toContainEqual(
    expect.objectContaining({ level: 'error', cause: 'relation "lost_table" does not exist' }),
  );
});
