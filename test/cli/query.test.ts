import type { Store } from '../../src/store/connection/open-store';
import { publishedStore, WEEK } from '../api/schema/markets';
import { runCli } from '../support/cli';

let store: Store;
beforeAll(async () => (store = await publishedStore(WEEK)));
afterAll(() => store.close());

test('runs the operation on standard input with its variables, in any time zone', async () => {
  const input =
    'query A { __typename } query B($day: Date) { index(code: "WEEK") { level(asOf: $day) { date price } } }';
  const args = ['query', '-', '--operation', 'B', '--variables', '{"day": "2024-01-03"}'];
  const { status, stdout, stderr } = await runCli(args, { store, input, env: { TZ: 'America/Los_Angeles' } });
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  expect(JSON.parse(stdout)).toEqual({ data: { index: { level: { date: '2024-01-03', price: '1050.00000000' } } } });
});

test('prints a response with errors, and fails', async () => {
  const { status, stdout } = await runCli(['query', '{ indices { code level(currency: "XYZ") { price } } }'], {
    store,
  });
  expect(status).toBe(1);
  expect(JSON.parse(stdout)).toMatchObject({
    data: { indices: [{ code: 'WEEK', level: null }] },
    errors: [{ path: ['indices', 0, 'level'], extensions: { code: 'MISSING_RATE' } }],
  });
});

test.each([
  ['[1]', 'is not an object'],
  ['{day: 1}', 'is not JSON'],
])('refuses the variables %s', async (variables, cause) => {
  const result = await runCli(['query', '{ __typename }', '--variables', variables], { store });
  expect(result).toEqual({ status: 1, stdout: '', stderr: expect.stringContaining(`error: --variables ${cause}`) });
});
