import type { Store } from '../../../src/store/connection/open-store';
import { publishMarket, publishPrice } from '../../api/http/served-market';
import { startTestServer, type TestServer } from '../../support/server';
import { createTestStore } from '../../support/store';

let store: Store;
let server: TestServer;

beforeAll(async () => {
  store = await createTestStore();
  await publishMarket(store);
  server = await startTestServer(store, { cache: false, limits: { statementTimeout: 2 } });
});

afterAll(async () => {
  await server.close();
  await store.close();
});

it('costs a level without counting anything else', async () => {
  await publishPrice(store, '2024-12-31', 15);
  const { data, errors } = await store.transaction(async (transaction) => {
    await transaction.query('LOCK TABLE changes, openings, index_dividends, reviews, prices');
    return server.ask('{ index(code: "HIDDEN_ONE") { level { price } } }');
  });
  expect([errors, data.index.level.price]).toEqual([undefined, '1500.00000000']);
});

it('gives the first requests the cost that later ones get, however they overlap', async () => {
  await publishPrice(store, '2024-12-31', 16);
  const query = '{ indices { composition { date } dividends { nodes { amount } } } }';
  const costs = await Promise.all([1, 2, 3].map(async () => (await server.ask(query)).extensions.cost));
  // 1 for the list and 4 fields of each of 3 indices; 5 + 1 + 3 constituents; 2 + 0 + 1 dividends, to read and to serve.
  expect([...costs, (await server.ask(query)).extensions.cost]).toEqual([28, 28, 28, 28]);
});
