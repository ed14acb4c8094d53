import type { Store } from '../../src/store/connection/open-store';
import { runCli } from '../support/cli';
import { writeFiles } from '../support/files';
import { createTestStore } from '../support/store';

let store: Store;
beforeAll(async () => (store = await createTestStore()));
afterAll(() => store.close());

test('import, withdraw and revert print results and warnings apart, and fail with a status', async () => {
  const cwd = writeFiles({
    'data/securities.csv': 'security,currency\nAAA,GBX\n',
    'data/prices.csv': 'date,security,close\n2024-01-02,AAA,250\n2024-01-03,AAA,2.5\n',
    'wrong.csv': 'date,security\n2024-01-03,AAA\n',
  });
  const run = (...args: string[]) => runCli(args, { store, cwd });

  expect(await run('import', 'data', '--strict')).toEqual({
    status: 1,
    stdout: '',
    stderr: expect.stringMatching(/^error: Nothing was changed.*\n {2}PRICE_UNIT_JUMP/),
  });
  expect(await run('import', 'data')).toEqual({
    status: 0,
    stdout: [
      'Made revision 1.',
      '  rows                 added   corrected   withdrawn   unchanged',
      '  securities               1           0           0           0',
      '  prices                   2           0           0           0',
      'Data warnings: 1 raised, 0 cleared.\n',
    ].join('\n'),
    stderr: expect.stringMatching(/^warning: PRICE_UNIT_JUMP: AAA moves from 250/),
  });
  expect((await run('withdraw', 'wrong.csv', '--kind', 'prices')).stdout).toMatch(/revision 2.*0 raised, 1 cleared/s);
  expect((await run('revert', '2')).stdout).toMatch(/revision 3.*1 raised, 0 cleared/s);
});
