import { getIntrospectionQuery } from 'graphql';
import type { Store } from '../../../src/store/connection/open-store';
import { type ServerProcess, startServeProcess } from '../../support/server';
import { createTestStore } from '../../support/store';
import { DAYS, publishMarket } from '../http/served-market';
import { OVER_LIMITS, times } from './over-limits';

let store: Store;
let server: ServerProcess;

beforeAll(async () => {
  await publishMarket((store = await createTestStore()));
  server = await startServeProcess(['--no-cache'], { store, env: { NODE_OPTIONS: '--max-old-space-size=192' } });
});

afterAll(async () => {
  await server.stop();
  await store.close();
});

describe('a server with 192 MB of heap', () => {
  it.each(OVER_LIMITS)('refuses $name, and still answers others', async ({ query, variables, code }) => {
    const [refused, ordinary] = await Promise.all([
      server.ask(query, { variables }),
      server.ask('{ index(code: "TOP") { levels { nodes { date price } } } }'),
    ]);
    expect([refused.status, refused.data]).toEqual([code === 'BODY_TOO_LARGE' ? 413 : 400, undefined]);
    expect(refused.errors![0].extensions.code).toBe(code);
    expect(ordinary.data.index.levels.nodes).toHaveLength(DAYS.length);
  });

  it('answers introspection', async () => {
    const query = getIntrospectionQuery({ specifiedByUrl: true, inputValueDeprecation: true, schemaDescription: true });
    expect((await server.ask(query)).data.__schema.queryType.name).toBe('Query');
  });

  it('answers a date under each of 1,000 aliases', async () => {
    const dates = times(1000, (n) => `d${n}: level(asOf: "${DAYS[n % DAYS.length]}") { ...Figures }`);
    const { data } = await server.ask(`{ index(code: "TOP") { ${dates} } } fragment Figures on Level { date price }`);
    expect(data.index.d999.date).toBe(DAYS[999 % DAYS.length]);
  });

  it('answers several queries near the limit of cost, sent together', async () => {
    const fields = 'date currency price totalReturn netTotalReturn xdAdjustment marketCap divisor';
    const query = `{ indices { ${times(130, (n) => `h${n}: levels { nodes { ${fields} } }`)} } }`;
    const answers = await Promise.all([1, 2, 3].map(() => server.ask(query).then(({ extensions }) => extensions)));
    for (const { cost } of answers) expect(cost).toBeGreaterThan(900_000);
  });
});
