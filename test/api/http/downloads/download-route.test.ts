import { HeavyWork } from '../../../../src/api/http/threads/heavy-work';
import { createKey } from '../../../../src/services/keys/manage-keys';
import type { Store } from '../../../../src/store/connection/open-store';
import { publish, smallMarket } from '../../../services/tracker/small-market';
import { startTestServer, type TestServer } from '../../../support/server';

let store: Store;
let server: TestServer;
let key: string;
beforeAll(async () => {
  store = await smallMarket();
  key = (await createKey(store, { indices: ['TST'] })).token;
  server = await startTestServer(store, { requireKeys: true });
});
afterAll(async () => {
  await server.close();
  await store.close();
});

const get = (path: string, headers: Record<string, string> = {}, from = server) =>
  fetch(`${from.url}/downloads/${path}`, { headers: { authorization: `Bearer ${key}`, ...headers } });

async function refusal(response: Response) {
  const [{ message, extensions }] = ((await response.json()) as any).errors;
  return `${response.status} ${extensions.code}: ${message}`;
}

test.each(['identity', 'gzip', 'br'])('a download is streamed as CSV, in %s', async (encoding) => {
  const response = await get('TST/levels.csv?to=2024-03-04', { 'accept-encoding': encoding });
  expect(Object.fromEntries(response.headers)).toMatchObject({
    'content-type': 'text/csv; charset=utf-8',
    'content-disposition': 'attachment; filename="TST-levels.csv"',
    'transfer-encoding': 'chunked',
    'groundrules-publication': '1',
  });
  expect(response.headers.get('content-encoding') ?? 'identity').toBe(encoding);
  expect((await response.text()).split('\n')[1]).toBe(
    'TST,2024-03-04,USD,100.00000000,100.00000000,100.00000000,0.00000000,2250000000,22500000,1.000000000000',
  );
});

test('it needs a key, and a limited key cannot tell another index from none', async () => {
  expect((await fetch(`${server.url}/downloads/TST/levels.csv`)).status).toBe(401);
  for (const code of ['CAP', 'NONE'])
    expect(await refusal(await get(`${code}/changes.csv`))).toBe(
      `404 UNKNOWN_INDEX: No index "${code}" is published. The indices are TST.`,
    );
});

test.each([
  [
    'TST/prices.csv',
    '404 NOT_FOUND: There is no such download. Ask for levels.csv, constituents.csv, dividends.csv, changes.csv or factsheet.html.',
  ],
  [
    'TST/constituents.csv?date=2024-03-05',
    '400 BAD_USER_INPUT: constituents.csv takes asOf, at and knownAt, but not "date".',
  ],
  ['TST/levels.csv?from=5/3/2024', '400 BAD_USER_INPUT: "from" must be a date, written as 2024-06-21.'],
  ['TST/levels.csv?to=2024-03-05&to=2024-03-06', '400 BAD_USER_INPUT: "to" is given twice. Give it once.'],
  ['TST/levels.csv?currency=CHF', '400 MISSING_RATE: There is no CHF rate'],
  ['TST/levels.csv?knownAt=9', '400 UNKNOWN_PUBLICATION: There is no publication "9". The newest is 1.'],
])('%s is refused before any CSV is sent', async (path, expected) => {
  expect(await refusal(await get(path))).toContain(expected);
});

test.each(['identity', 'gzip'])(
  'a database fault after the first page cuts the connection, in %s',
  async (encoding) => {
    const { run } = HeavyWork.prototype;
    const logged = server.log.length;
    let answered: Promise<Response>;
    // The market has one page of changes, so a second is promised, and the table is gone when that is read.
    const pages = jest
      .spyOn(HeavyWork.prototype, 'run')
      .mockImplementationOnce(async function (this: HeavyWork, job: any, claim) {
        return { ...(await run.call(this, job, claim)), next: 'more' };
      })
      .mockImplementationOnce(async function (this: HeavyWork, job: any, claim) {
        await answered;
        await store.query('ALTER TABLE changes RENAME TO gone');
        const again = { ...job, order: { ...job.order, after: undefined } };
        return run.call(this, again, claim).finally(() => store.query('ALTER TABLE gone RENAME TO changes'));
      });
    try {
      const response = await (answered = get('TST/changes.csv', { 'accept-encoding': encoding }));
      expect(response.status).toBe(200);
      await expect(response.text()).rejects.toThrow('terminated');
      expect(server.log.slice(logged)).toContainEqual(
        expect.objectContaining({ cause: expect.stringContaining('does not exist') }),
      );
    } finally {
      pages.mockRestore();
    }
    expect(await (await get('TST/changes.csv')).text()).toMatch(/^index,effective_date/);
  },
);

test("its values are charged to the caller's budget", async () => {
  // A request costs 100, and the changes are over 300 values.
  const tight = await startTestServer(store, { limits: { budget: 400 } });
  try {
    const response = await get('TST/changes.csv', {}, tight);
    expect(await refusal(response)).toMatch(/^429 RATE_LIMITED/);
    expect((await get('TST/levels.csv', {}, tight)).status).toBe(200);
  } finally {
    await tight.close();
  }
});

test('its tag holds until the next publication, and knownAt keeps the old figures', async () => {
  const first = await get('TST/dividends.csv');
  const [text, held] = [await first.text(), { 'if-none-match': first.headers.get('etag')! }];
  expect((await get('TST/dividends.csv', held)).status).toBe(304);
  await publish(store, { 'dividends.csv': 'ex_date,security,amount,code\n2024-03-05,BBB,8,F' });
  expect(await (await get('TST/dividends.csv', held)).text()).toContain(',F,8,GBX,');
  expect(await (await get('TST/dividends.csv?knownAt=1')).text()).toBe(text);
});
