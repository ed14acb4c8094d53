import { join } from 'node:path';
import { describeProblem } from '../../../src/formats/records';
import { calculate } from '../../../src/services/calculation/calculate';
import { readStatus } from '../../../src/services/calculation/status';
import { importFiles } from '../../../src/services/import/import-files';
import { withdraw } from '../../../src/services/import/withdraw';
import type { Store } from '../../../src/store/connection/open-store';
import { runCli } from '../../support/cli';
import { writeFiles } from '../../support/files';
import { queryData } from '../../support/graphql';
import { publish, storeForEachTest } from '../../support/published';
import { createTestStore } from '../../support/store';
import { closes, definition, MARKET, prices, texts } from './evening';

const east = (...keys: string[]) => ({ 'east.yaml': definition('EAST', 'currency: USD', ...keys) });
const EAST_LEVEL = '{ index(code: "EAST") { level { date price } } }';

describe('a slip in the definition of a published index', () => {
  let store: Store;
  beforeAll(async () => void (await publish((store = await createTestStore()), MARKET)));
  afterAll(() => store.close());

  const MISSPELT = 'The definition of EAST names the universe UEE, which has no rows. Did you mean `UE`?';

  test.each([
    ['its universe', ['universe: UEE'], MISSPELT],
    ["an amendment's universe", ['universe: UE', 'amendments: [{ from: 2024-06-06, universe: UEE }]'], MISSPELT],
    [
      'a universe that a later amendment replaces',
      ['universe: UEE', 'amendments: [{ from: 2024-06-06, universe: UE }]'],
      MISSPELT,
    ],
    [
      'its calendar',
      ['universe: UE', 'calendar: TOKYO'],
      'The definition of EAST names the calendar TOKYO, which has no rows.',
    ],
    ['a parent that has no data', ['parent: EOAS'], 'The definition of EOAS names the universe GLOBAL_ALL_CAP'],
    [
      'its base date',
      ['universe: UE', 'base: { date: 2204-06-03, value: 1000 }'],
      'it selects nothing up to 2024-06-10',
    ],
  ])('in %s leaves it as it was, with an error', async (_, keys, message) => {
    const report = await publish(store, east(...keys));
    expect(report).toMatchObject({
      withdrawn: [],
      failed: [{ code: 'EAST', message: expect.stringContaining(message) }],
    });
    // The other index has moved on to the revision with the slip, which changes nothing.
    expect((await calculate(store)).failed).toEqual(report.failed);
    expect(await queryData(store, EAST_LEVEL)).toEqual({
      index: { level: { date: '2024-06-10', price: '1050.00000000' } },
    });
  });

  test('is shown by status', async () => {
    await importFiles(store, [writeFiles(texts(east('universe: UEE')))]);
    const { indices } = await readStatus(store);
    expect(indices.find(({ code }) => code === 'EAST')).toMatchObject({
      pending: null,
      error: expect.stringContaining(MISSPELT),
    });
  });

  test('in an amendment yet to come is a warning', async () => {
    const { failed, calculated } = await publish(
      store,
      east('universe: UE', 'amendments: [{ from: 2024-09-02, universe: UEE }]'),
    );
    expect([failed, calculated[0]?.newWarnings]).toEqual([[], [expect.stringContaining('names the universe UEE')]]);
  });

  test('in its parent is refused at import', async () => {
    await expect(publish(store, east('parent: BOTHH'))).rejects.toThrow('Did you mean `BOTH`?');
  });

  test('is a warning at import, which --strict refuses', async () => {
    const warnings: string[] = [];
    const listener = { warning: (problem: any) => warnings.push(describeProblem(problem)) };
    const load = (strict: boolean) =>
      importFiles(store, [writeFiles(texts(east('universe: UEE')))], { strict }, listener);
    await expect(load(true)).rejects.toThrow(MISSPELT);
    await load(false);
    expect(warnings).toEqual([
      'the definition of EAST: It names the universe UEE, which has no rows. Did you mean `UE`?',
    ]);
  });
});

describe('a change that is meant', () => {
  const store = storeForEachTest();
  const run = (...args: string[]) => runCli(args, { store: store() });

  test('withdrawing its universe or its definition ends an index', async () => {
    const replacement = { 'eoas.yaml': definition('EOAIM', 'currency: USD', 'universe: ALL') };
    await publish(store(), { ...MARKET, ...replacement });
    const folder = writeFiles({ 'ue.csv': 'universe,security,from\nUE,E1,2024-01-02\nUE,E2,2024-01-02\n' });
    await withdraw(store(), [join(folder, 'ue.csv')], { definitions: ['BOTH', 'EOAIM'] });
    const { failed, withdrawn } = await calculate(store());
    expect([failed, withdrawn.toSorted()]).toEqual([[], ['BOTH', 'EAST', 'EOAIM']]);
  });

  test('a definition is shown key by key at import and in the dry run, and kept with the publication', async () => {
    const heir = { 'heir.yaml': definition('HEIR', 'extends: EAST') };
    await publish(store(), { ...MARKET, ...heir, 'fx.csv': ['date,currency,per_usd', '2024-06-03,EUR,0.9'] });
    const changed = definition(
      'EAST',
      '# A comment',
      'currency: EUR',
      'universe: UE',
      'amendments: [{ from: 2024-06-06, universe: ALL }]',
    );
    const { stderr } = await run('import', writeFiles(texts({ 'east.yaml': changed })));
    expect(stderr.trimEnd().split('\n')).toEqual(
      ['EAST', 'HEIR'].flatMap((code) => [
        `note: the definition of ${code} changes: currency: USD → EUR`,
        `note: the definition of ${code} changes: amendments[2024-06-06].universe: not set → ALL`,
      ]),
    );
    const { stdout } = await run('calculate', '--dry-run');
    expect(stdout).toContain('The definition of EAST has changed:\n  currency: USD → EUR\n');
    expect(stdout).toContain('EAST has no new day:\n  In the close of 2024-06-10, as restated: W1, W2 and W3 join.\n');

    await calculate(store(), { indices: ['EAST'] });
    const asked = '{ publication { definitionChanges { indexCode key before after } } }';
    expect((await queryData(store(), asked)).publication.definitionChanges).toEqual([
      { indexCode: 'EAST', key: 'currency', before: 'USD', after: 'EUR' },
      { indexCode: 'EAST', key: 'amendments[2024-06-06].universe', before: null, after: 'ALL' },
    ]);
  });

  test("the dry run shows the new days' levels and moves, and who joins and leaves", async () => {
    await publish(store(), MARKET);
    const members = ['universe,security,from,to', 'UE,W1,2024-06-11,', 'UE,E2,2024-01-02,2024-06-12'];
    await importFiles(store(), [
      writeFiles(texts({ ...prices(closes(6), closes(7, undefined, 4)), 'u.csv': members })),
    ]);
    expect((await run('calculate', '--dry-run', '--index', 'EAST')).stdout).toContain(
      [
        'EAST has 2 new days in USD:',
        '  2024-06-11  price 1060.00000000  +0.95%  total return 1060.00000000',
        '  2024-06-12  price 1040.00000000  -1.89%  total return 1040.00000000',
        '  At the open of 2024-06-11: W1 joins.',
        '  At the open of 2024-06-13: E2 leaves.',
      ].join('\n'),
    );
  });

  test('--to an earlier day says that it takes nothing back, and what does', async () => {
    await publish(store(), MARKET);
    const { status, stdout } = await run('calculate', '--to', '2024-06-05');
    expect(stdout).toContain(
      'Already published to 2024-06-10: BOTH, EAST.\n--to takes nothing back. To take back the days after 2024-06-05, `revert`',
    );
    expect([status, stdout.includes('Up to date')]).toEqual([0, false]);
  });
});
