import { describeProblem } from '../../../src/formats/records';
import { calculate } from '../../../src/services/calculation/calculate';
import { importFiles } from '../../../src/services/import/import-files';
import { revert } from '../../../src/services/import/revert';
import type { Store } from '../../../src/store/connection/open-store';
import { trackerFile, UNTIDY_RATES, UNTIDY_TRACKER } from '../../formats/tracker/samples';
import { writeFiles } from '../../support/files';
import { createTestStore } from '../../support/store';
import { largestGap, levelsOf, publish, smallMarket, START, written } from './small-market';

describe('our own files', () => {
  let original: Store;
  let files: Record<string, string>;
  beforeAll(async () => {
    original = await smallMarket();
    files = await written(original, { code: 'TST', days: {} });
  });
  afterAll(() => original.close());

  test('rebuild the index from its starting data and prices, and change nothing a second time', async () => {
    const copy = await createTestStore();
    try {
      const prices = 'date,security,close\n2024-03-07,EEE,9\n2024-03-08,EEE,8';
      await publish(copy, { ...START, 'eee.csv': prices, ...files }, 'ALL');
      expect(largestGap(await levelsOf(copy, 'TST'), await levelsOf(original, 'TST'))).toBeLessThan(1e-7);
      for (const [name, text] of Object.entries(files))
        expect([name, (await importFiles(copy, [writeFiles({ [name]: text })], { universe: 'ALL' })).revision]).toEqual(
          [name, undefined],
        );
    } finally {
      await copy.close();
    }
  });

  test('count nothing twice in the store that they came from', async () => {
    const before = await levelsOf(original, 'TST');
    await importFiles(original, [writeFiles(files)], { universe: 'ALL' });
    await calculate(original);
    expect(largestGap(await levelsOf(original, 'TST'), before)).toBeLessThan(1e-9);
  });
});

describe("a provider's files", () => {
  let store: Store;
  let made: number[] = [];
  let warnings: string[] = [];
  beforeAll(async () => {
    store = await createTestStore();
    await importFiles(store, [writeFiles(START)]);
  });
  afterEach(async () => {
    for (const revision of made.reverse()) await revert(store, revision);
    [made, warnings] = [[], []];
  });
  afterAll(() => store.close());

  async function load(files: Record<string, string>, universe: string | null = 'ALL') {
    const folder = writeFiles(files);
    const bare = (text: string) => text.replaceAll(`${folder}/`, '');
    const listener = { warning: (problem: any) => warnings.push(bare(describeProblem(problem))) };
    const { revision } = await importFiles(store, [folder], { universe: universe ?? undefined }, listener).catch(
      (error) => {
        throw new Error(bare(error.message));
      },
    );
    if (revision) made.push(revision);
  }
  const day = (date: number, ...amendments: string[]) => trackerFile(`${date}/03/2024`, { amendments });
  /** The standing rows that came after the starting data. */
  async function added(table: string, columns: string) {
    const rows = await store.query<{ row: string }>(
      `SELECT concat_ws(' ', ${columns}) AS row FROM ${table} WHERE from_revision >= $1 AND to_revision IS NULL ORDER BY 1`,
      [made[0]],
    );
    return rows.map(({ row }) => row);
  }
  const shares = () => added('shares', 'date, security, shares, free_float, foreign_limit');
  const actions = () => added('actions', 'ex_date, security, type, price');

  test('are read in spite of their untidiness', async () => {
    await load({ 'a.csv': UNTIDY_TRACKER, 'WIXR.0503.csv': UNTIDY_RATES }, null);
    expect(await shares()).toEqual(['2024-03-05 BBB 80000000 0.6']);
    expect(await added('dividends', 'ex_date, security, amount, currency, code')).toEqual(['2024-03-05 BBB 4 GBX F']);
    expect(await added('fx', 'date, currency, per_usd')).toEqual(['2024-03-05 EUR 0.9215', '2024-03-05 JPY 150.25']);
  });

  test('say how to follow them, where they are meant for an index of given holdings', async () => {
    await load({ 'own.yaml': 'code: OWN\nname: Own\ncurrency: USD\nweighting: holdings\n' }, null);
    const split = { 'a.csv': day(5, 'AAA,,,,,,USD,TST,,,100,0.5,50,10000000,20000000,100,100,SB,') };
    await expect(load(split, 'OWN')).rejects.toThrow(/not the given holdings of OWN.*--set universe=OWN/);
    await load(split);
    expect(warnings).toEqual([expect.stringMatching(/not the number held by OWN.*add the split of 2024-03-05/)]);
  });

  test('match by Cons Code, then SEDOL, then ISIN', async () => {
    await load({
      'a.csv': day(
        5,
        'CCC,,0000011,,,,,TST,,,,,,,1,,,IS,',
        'P1,,0000011,GB0000000025,,,,TST,,,,,,,2,,,IS,',
        'P2,,9999999,GB0000000025,,,,TST,,,,,,,3,,,IS,',
      ),
    });
    expect(await shares()).toEqual(['2024-03-05 AAA 2 1', '2024-03-05 BBB 3 0.5', '2024-03-05 CCC 1 1']);
  });

  test('carry fields forward in date order, whatever the names of the files', async () => {
    await load({
      'z.csv': day(5, 'BBB,,,,,,,TST,,,,,,,90000000,,,IS,'),
      'a.csv': day(7, 'BBB,,,,,,,TST,,,,,,,,,70,IC,'),
      'copy.csv': day(7, 'BBB,,,,,,,TST,,,,,,,,,70,IC,'),
      'actions.csv': 'ex_date,security,type,new,old\n2024-03-06,BBB,split,3,1',
    });
    expect(await shares()).toEqual(['2024-03-05 BBB 90000000 0.5', '2024-03-07 BBB 270000000 0.7']);
  });

  test('make one adjustment and one shares row of several rows, in the units of our prices', async () => {
    await load({
      'a.csv': day(
        5,
        'BBB,,,,,,GBP,TST,,,5,0.5,,80000000,160000000,,,SB,',
        'BBB,,,,,,GBP,TST,,,2.5,,2.25,,,,,CP,',
        'BBB,,,,,,GBP,TST,,,,,,,,50,55,IC,',
      ),
    });
    expect(await actions()).toEqual(['2024-03-05 BBB adjustment 225']);
    expect(await shares()).toEqual(['2024-03-05 BBB 160000000 0.55']);
  });

  test('add an unknown security on CA, and follow it through a change of SEDOL to its deletion', async () => {
    await load({
      'a.csv': day(11, 'P9,Fir,0000044,,DEN,CPH,DKK,TST,,0587,,,12.5,,1000,,75,CA,'),
      'b.csv': day(12, ',Fir,0000055,,DEN,CPH,DKK,TST,,,,,,,,,,SC,0000044', ',Firs,0000044,,,,,TST,,,,,,,,,,NC,Fir'),
      'c.csv': day(14, ',Firs,0000055,,,,DKK,TST,,,13,,0,,,,,CD,', 'AAA,,,,,,USD,TST,,,41,,41,,,,,CD,'),
    });
    expect(await added('securities', 'date, security, name, currency, country, sedol, icb')).toEqual([
      '-infinity P9 Fir DKK DK 0000044 0587',
      '2024-03-12 P9 Firs DKK DK 0000055 0587',
    ]);
    expect(await added('prices', 'date, security, close')).toEqual(['2024-03-08 P9 12.5']);
    expect(await added('universes', 'security, "from", "to"')).toEqual([
      'AAA 2024-03-01 2024-03-13',
      'P9 2024-03-11 2024-03-13',
    ]);
    expect(await actions()).toEqual(['2024-03-14 P9 delisting 0']);
  });

  test('do not count a dividend twice for having another code', async () => {
    await load({ 'd.csv': 'ex_date,security,amount,code\n2024-03-05,BBB,4,Q' }, null);
    await load({ 'a.csv': UNTIDY_TRACKER });
    expect(await added('dividends', 'amount, code')).toEqual(['4 Q']);
  });

  test('warn where a later row undoes them', async () => {
    await load({ 'a.csv': day(7, 'BBB,,,,,,,TST,,,,,,,,,70,IC,') });
    await load({ 'a.csv': day(5, 'BBB,,,,,,,TST,,,,,,,90000000,,,IS,') });
    expect(warnings).toEqual([
      "a.csv, line 13: BBB's shares row of 2024-03-07 has its former shares, and so undoes this change. If it came from a later tracker file, revert that import and redo it.",
    ]);
  });

  test.each<[Record<string, string>, string | null, string]>([
    [
      { 'a.csv': day(5, 'AAA,,,,,,,TST,,,,,,,,,,CD,') },
      null,
      'a.csv, line 13: The file adds or deletes constituents. Name the universe that they change with --universe.',
    ],
    [
      { 'a.csv': day(5, 'P7,Gum,,,,,,TST,,,,,,,5,,,IS,') },
      'ALL',
      'a.csv, line 13: "P7" (Gum) is no known security, by Cons Code, SEDOL or ISIN.',
    ],
    [
      { 'a.csv': day(5, 'DDD,,,,,,,TST,,,,,,,,,50,IC,') },
      'ALL',
      'a.csv, line 13: The row gives no share count for DDD, and none can be carried',
    ],
    [
      { 'a.csv': day(5, 'AAA,,,,,,EUR,TST,,,9,,8,,,,,CP,') },
      'ALL',
      "The row's prices are in EUR, but AAA is priced in USD.",
    ],
    [
      { 'a.csv': day(5), 'b.csv': day(5, 'AAA,,,,,,,TST,,,,,,,5,,,IS,') },
      'ALL',
      'b.csv: a.csv is for the same index and day, and differs.',
    ],
  ])('refusal %#', (files, universe, message) => expect(load(files, universe)).rejects.toThrow(message));
});
