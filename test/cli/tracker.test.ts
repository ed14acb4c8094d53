import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Store } from '../../src/store/connection/open-store';
import { smallMarket } from '../services/tracker/small-market';
import { runCli } from '../support/cli';
import { writeFiles } from '../support/files';

let store: Store;
beforeAll(async () => (store = await smallMarket()));
afterAll(() => store.close());

test('tracker writes the files, reconcile exits 1 on a break, and import takes them', async () => {
  const options = { store, cwd: writeFiles(), env: { GROUNDRULES_OPERATOR: 'Example Indices' } };
  const run = (line: string) => runCli(line.split(' '), options);
  expect(await run('tracker TST --date 2024-03-05 --out out')).toEqual({
    status: 0,
    stdout: 'out/tstt0503.csv\nout/WIXR.0503.csv\n',
    stderr: '',
  });
  const path = join(options.cwd, 'out/tstt0503.csv');
  const text = readFileSync(path, 'utf8');
  expect(text).toMatch(/^05\/03\/2024 Example Indices\n/);

  writeFileSync(path, text.replace(',20000000,', ',20020000,'));
  expect(await run('reconcile out')).toMatchObject({
    status: 1,
    stdout: `out/tstt0503.csv, 2024-03-05:
  section  line  about  field                theirs    ours
  TRACK02  13    AAA    New Shares In Issue  20020000  20000000

1 break in 2 files, against publication 1.
`,
  });
  expect(await run('reconcile out --tolerance shares=0.1% --tolerance 0')).toMatchObject({
    status: 0,
    stdout: 'No breaks in 2 files, against publication 1.\n',
  });
  expect(await run('import out --universe ALL')).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('Made revision 2.'),
  });
}, 60_000);

test('export writes the same CSV to standard output or a file', async () => {
  const cwd = writeFiles();
  const args = 'export constituents TST --as-of 2024-03-04'.split(' ');
  const { stdout } = await runCli(args, { store });
  expect(stdout.split('\n').map((line) => line.split(',')[3])).toEqual(['security', 'AAA', 'CCC', 'BBB', undefined]);
  expect(await runCli([...args, '--out', 'c.csv'], { store, cwd })).toEqual({ status: 0, stdout: '', stderr: '' });
  expect(readFileSync(join(cwd, 'c.csv'), 'utf8')).toBe(stdout);
}, 60_000);
