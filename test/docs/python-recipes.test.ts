import { execFile, spawnSync } from 'node:child_process';
import { promisify } from 'node:util';
import { calculate } from '../../src/services/calculation/calculate';
import { revert } from '../../src/services/import/revert';
import { createKey } from '../../src/services/keys/manage-keys';
import type { Store } from '../../src/store/connection/open-store';
import { DAYS, publishMarket, publishPrice } from '../api/http/served-market';
import { writeFiles } from '../support/files';
import { startTestServer, type TestServer } from '../support/server';
import { createTestStore } from '../support/store';
import { RECIPES } from './recipes';

const describeWithPython = spawnSync('python3', ['-c', 'import sqlite3']).status === 0 ? describe : describe.skip;

describeWithPython('the recipes in Python', () => {
  let store: Store;
  let server: TestServer;
  let key: string;
  let cwd: string;

  async function python(args: string[], url = server.url) {
    const env = { ...process.env, GROUNDRULES_URL: `${url}/graphql`, GROUNDRULES_KEY: key, no_proxy: '*' };
    return (await promisify(execFile)('python3', args, { cwd, env })).stdout;
  }

  async function synced() {
    const dump = `import json, sqlite3; print(json.dumps(sqlite3.connect("levels.db").execute(
      "SELECT date, price FROM levels WHERE currency = 'USD' ORDER BY date").fetchall()))`;
    return JSON.parse(await python(['-c', dump])).map(([date, price]: string[]) => [date, Number(price)]);
  }

  beforeAll(async () => {
    await publishMarket((store = await createTestStore()));
    server = await startTestServer(store, { requireKeys: true });
    key = (await createKey(store, { indices: ['HIDDEN_ONE'] })).token;
    cwd = writeFiles(RECIPES);
  });

  afterAll(async () => {
    await server.close();
    await store.close();
  });

  it('prints a history', async () => {
    const [header, ...rows] = (await python(['groundrules.py', 'HIDDEN_ONE', 'USD'])).trim().split('\n');
    expect(header).toBe('date,price,totalReturn,netTotalReturn');
    expect(rows.map((row) => Number(row.split(',')[1]))).toEqual(DAYS.map((_, day) => 1000 + day));
  });

  it("passes on the server's message", async () => {
    await expect(python(['groundrules.py', 'HIDDEN_ONE', 'dollars'])).rejects.toThrow(/RuntimeError: .*"dollars"/);
  });

  it('waits when its budget is spent', async () => {
    const tight = await startTestServer(store, { limits: { budget: 6000 } });
    // Each takes 101, so the budget lasts for 59 or a few more.
    const asking = 'import groundrules\nfor _ in range(500):\n  groundrules.ask("{ __typename }")\n  if waited: break';
    const noting = 'import time\nwaited, sleep = [], time.sleep\ntime.sleep = lambda s: (waited.append(s), sleep(s))\n';
    await python(['-c', noting + asking], tight.url).finally(tight.close);
    const statuses = tight.log.flatMap(({ status }) => status ?? []);
    expect(statuses.at(-2)).toBe(429);
    expect(statuses.at(-1)).toBe(200);
  });

  it('keeps a copy in step through new, corrected and withdrawn levels', async () => {
    // Levels are stored in USD, EUR, GBP, JPY and local terms.
    const sync = async (days: number) => expect(await python(['sync.py', 'levels.db'])).toBe(`${days * 5} changes\n`);
    const expected = DAYS.map((date, day) => [date, 1000 + day]);
    await sync(262);
    await sync(0);
    expect(await synced()).toEqual(expected);

    await publishPrice(store, '2024-12-31', 13);
    await publishPrice(store, '2025-01-01', 14);
    await sync(2);
    expected[261] = ['2024-12-31', 1300];
    expect(await synced()).toEqual([...expected, ['2025-01-01', 1400]]);

    await revert(store, 3);
    await calculate(store);
    await sync(1);
    expect(await synced()).toEqual(expected);
  });
});
