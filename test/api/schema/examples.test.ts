import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { writeMarket } from '../../../src/demo/write-market';
import { calculate } from '../../../src/services/calculation/calculate';
import { importFiles } from '../../../src/services/import/import-files';
import type { Store } from '../../../src/store/connection/open-store';
import { writeFiles } from '../../support/files';
import { queryData } from '../../support/graphql';
import { startTestServer, type TestServer } from '../../support/server';
import { createTestStore } from '../../support/store';
import { definition, FAMILY, publishedStore } from './markets';

const EXAMPLES = join(__dirname, '../../../schema/examples');

let store: Store;
let server: TestServer;
beforeAll(async () => {
  store = await createTestStore();
  const market = { seed: 1, securities: 300, from: '2023-04-03', to: '2023-07-14', eventRate: 10 };
  await importFiles(store, writeMarket(market, writeFiles()));
  await calculate(store);
  server = await startTestServer(store);
});
afterAll(async () => {
  await server.close();
  await store.close();
});

test.each(readdirSync(EXAMPLES))(
  '%s runs on the built-in indices, within the limits, and finds something',
  async (file) => {
    const { errors, data } = await server.ask(readFileSync(join(EXAMPLES, file), 'utf8'));
    expect(errors).toBeUndefined();
    for (const answer of Object.values<any>(data)) expect(JSON.stringify(answer.nodes ?? answer)).toMatch(/^\[?\{"/);
    expect(Object.values(data.indices?.[0] ?? {})).not.toContain(null);
  },
);

describe("on a user's own store, with one currency, no reviews and no built-in index", () => {
  let own: Store;
  beforeAll(async () => {
    const early = definition('AHEAD', 'name: Not launched', 'universe: BROAD').replace('2024-01-02', '2030-01-02');
    const others = Object.entries(FAMILY).filter(([name]) => name !== 'top.yaml');
    own = await publishedStore({ ...Object.fromEntries(others), 'ahead.yaml': early });
  });
  afterAll(() => own.close());

  test.each(readdirSync(EXAMPLES))('%s runs', async (file) => {
    const { indices } = await queryData(own, readFileSync(join(EXAMPLES, file), 'utf8'));
    expect(indices?.length === 0).toBe(/review/.test(file));
  });
});

test('every close and open of every built-in index has weights that sum to 1', async () => {
  const { indices } = await queryData(store, '{ indices { code levels { nodes { date } } } }');
  expect(indices).toHaveLength(19);
  for (const { code, levels } of indices) {
    const fields = levels.nodes.flatMap(({ date }: any, day: number) =>
      ['CLOSE', 'NEXT_OPEN'].map((at) => `${at}${day}: composition(asOf: "${date}", at: ${at}) { ...Weights }`),
    );
    if (fields.length === 0) continue;
    const { index } = await queryData(
      store,
      `{ index(code: "${code}") { ${fields.join(' ')} } } fragment Weights on Composition { constituents { nodes { weight } } }`,
    );
    for (const { constituents } of Object.values<any>(index)) {
      const total = constituents.nodes.reduce((sum: number, { weight }: any) => sum + Number(weight), 0);
      expect(total).toBeCloseTo(Math.sign(constituents.nodes.length), 9);
    }
  }
});
