import type { Store } from '../../../src/store/connection/open-store';
import { runCli, startCli } from '../../support/cli';
import { writeSmallMarket } from '../../support/small-market';
import { createTestStore } from '../../support/store';
import { holdWriter } from '../../support/writer';

const { history, update } = writeSmallMarket();
let store: Store;

beforeAll(async () => {
  store = await createTestStore();
  expect(await runCli(['import', history], { store })).toMatchObject({ status: 0 });
});
afterAll(() => store.close());

test.each([
  { args: ['import', update], table: 'revisions', before: 1 },
  { args: ['calculate'], table: 'publications', before: 0 },
])('two runs of $args.0 at once queue, say so, and do the work once', async ({ args, table, before }) => {
  const finish = await holdWriter(store);
  const commands = [startCli(args, { store }), startCli(args, { store })];
  try {
    await Promise.all(commands.map(({ printed }) => printed(/Waiting for/)));
    // A reader does not join the queue.
    expect(await runCli(['query', '{ indices { code } }'], { store })).toMatchObject({ status: 0 });
    expect(await store.query(`SELECT FROM ${table}`)).toHaveLength(before);
  } finally {
    await finish();
  }
  expect(await Promise.all(commands.map(({ finished }) => finished))).toMatchObject([{ status: 0 }, { status: 0 }]);
  expect(await store.query(`SELECT FROM ${table}`)).toHaveLength(before + 1);
});
