import { calculate } from '../../../src/services/calculation/calculate';
import { importFiles } from '../../../src/services/import/import-files';
import { revert } from '../../../src/services/import/revert';
import type { Store } from '../../../src/store/connection/open-store';
import { runCli } from '../../support/cli';
import { writeFiles } from '../../support/files';
import { queryData } from '../../support/graphql';
import { publish, storeForEachTest } from '../../support/published';
import { createTestStore } from '../../support/store';
import { closes, DAYS, EAST, MARKET, prices, texts, through, WEST } from './evening';

type Files = Record<string, string[]>;

const holiday = (calendar: string) => ({ 'holidays.csv': ['calendar,date', `${calendar},${DAYS[6]}`] });

async function lastDates(store: Store) {
  const { indices } = await queryData(store, '{ indices { lastDate } }');
  return indices.map(({ lastDate }: any) => lastDate);
}

/** What --strict would hold back, and why. The files are then taken out again. */
async function held(store: Store, files: Files) {
  const { revision } = await importFiles(store, [writeFiles(texts(files))]);
  const { failed } = await calculate(store, { strict: true, dryRun: true });
  await revert(store, revision!);
  return Object.fromEntries(failed.map(({ code, message }) => [code, message]));
}

describe('an evening', () => {
  let store: Store;
  beforeAll(async () => void (await publish((store = await createTestStore()), MARKET)));
  afterAll(() => store.close());

  test.each<[string, Files, Record<string, string>]>([
    [
      "one of two vendors' files is missing",
      prices(closes(6, WEST)),
      {
        // 2 × 105 ÷ (2 × 105 + 3 × 106)
        BOTH: 'On 2024-06-11, 39.8% of its weight has no price (E1 and E2).',
        EAST: 'On 2024-06-11, 100.0% of its weight has no price (E1 and E2).',
      },
    ],
    [
      'a weekday is skipped, and a good one follows',
      prices(closes(7)),
      {
        BOTH: 'On 2024-06-11, 100.0% of its weight has no price (E1, E2, W1 and 2 more).',
        EAST: 'On 2024-06-11, 100.0% of its weight has no price (E1 and E2).',
      },
    ],
    [
      "yesterday's closes come again, with more places",
      prices(closes(6, undefined, 5).map((row) => `${row}.00`)),
      {
        BOTH: 'On 2024-06-11, 100.0% of its weight has the same close as the day before (E1, E2, W1 and 2 more).',
        EAST: 'On 2024-06-11, 100.0% of its weight has the same close as the day before (E1 and E2).',
      },
    ],
    [
      "one vendor sends yesterday's closes",
      prices(closes(6, WEST, 5), closes(6, EAST)),
      // 3 × 105 ÷ (3 × 105 + 2 × 106)
      { BOTH: 'On 2024-06-11, 59.8% of its weight has the same close as the day before (W1, W2 and W3).' },
    ],
    [
      "one vendor sends yesterday's closes two days running",
      prices(closes(6, WEST, 5), closes(6, EAST), closes(7, WEST, 5), closes(7, EAST)),
      {
        BOTH:
          'On 2024-06-11, 59.8% of its weight has the same close as the day before (W1, W2 and W3). ' +
          'Prices are also missing or unchanged on 2024-06-12.',
      },
    ],
    ['one line closes unchanged', prices(closes(6, [...WEST, 'E1']), closes(6, ['E2'], 5)), {}],
    ["a country's holiday is loaded", { ...prices(closes(6, WEST)), ...holiday('JP') }, {}],
    ["an exchange's holiday is loaded", { ...prices(closes(6, WEST)), ...holiday('XBBB') }, {}],
    [
      'a line is suspended',
      { ...prices(closes(6, [...WEST, 'E1'])), 'actions.csv': ['ex_date,security,type', `${DAYS[6]},E2,suspension`] },
      {},
    ],
  ])('%s', async (_, files, expected) => {
    expect(await held(store, files)).toEqual(expected);
  });
});

describe('a first calculation', () => {
  let store: Store;
  beforeAll(async () => {
    const reference = Object.fromEntries(Object.entries(MARKET).filter(([name]) => name !== 'prices.csv'));
    await importFiles((store = await createTestStore()), [writeFiles(texts(reference))]);
  });
  afterAll(() => store.close());

  test.each<[string, Files, string[]]>([
    ['has holidays in its history', prices(closes(0), closes(2), closes(3, WEST), closes(4), closes(5)), []],
    ['has prices that stand still', prices(...[0, 1, 2, 3, 4, 5].map((day) => closes(day, undefined, 0))), []],
    ['has one move, and then none', prices(closes(0), closes(1, undefined, 0), closes(2), closes(3, undefined, 2)), []],
    ['ends on a day when an index has no price', prices(closes(0), closes(1, WEST)), ['EAST']],
    ['ends on closes that are sent again', prices(through(5), closes(6, undefined, 5)), ['BOTH', 'EAST']],
  ])('that %s', async (_, files, expected) => {
    expect(Object.keys(await held(store, files))).toEqual(expected);
  });
});

describe('from the command line', () => {
  const store = storeForEachTest();
  const run = (...args: string[]) => runCli(args, { store: store() });
  const load = (files: Files) => importFiles(store(), [writeFiles(texts(files))]);

  test('a clean evening passes --strict in silence, even with an old warning standing', async () => {
    const isin = {
      'isin.csv': ['security,currency,country,exchange,date,isin', 'W1,USD,US,XAAA,2024-06-04,US0000000001'],
    };
    await load({ ...MARKET, ...isin });
    expect((await run('calculate')).stderr).toMatch(/1 data warning touches BOTH: W1 \(20\.00%\)/);

    expect(await run('import', '--strict', writeFiles(texts(prices(closes(6)))))).toMatchObject({
      status: 0,
      stderr: '',
    });
    expect(await run('calculate', '--strict')).toMatchObject({ status: 0, stderr: '' });
    expect(await lastDates(store())).toEqual([DAYS[6], DAYS[6]]);
  });

  test('--strict holds back only the index in doubt; without it the day is published, and is not judged again', async () => {
    await publish(store(), MARKET);
    await load(prices(closes(6, [...EAST, 'W1'])));
    expect(await run('calculate', '--strict')).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(
        /^error: BOTH was not published\. On 2024-06-11, 39\.8%.*\nnote: .*If a market was shut/,
      ),
    });
    expect(await lastDates(store())).toEqual([DAYS[5], DAYS[6]]);

    expect(await run('calculate')).toMatchObject({
      status: 0,
      stderr: expect.stringMatching(/^warning: BOTH: On 2024-06-11/),
    });
    expect(await publish(store(), prices(closes(7)), { strict: true })).toMatchObject({ failed: [], doubted: [] });
    expect(await lastDates(store())).toEqual([DAYS[7], DAYS[7]]);
  });

  test('--strict --to publishes the days before one that is incomplete, and that day is still held later', async () => {
    await publish(store(), MARKET);
    await publish(store(), prices(closes(6), closes(7, ['W1'])), { strict: true, to: DAYS[6] });
    expect((await calculate(store(), { strict: true })).failed).toHaveLength(2);
    expect(await lastDates(store())).toEqual([DAYS[6], DAYS[6]]);
  });

  test('many holidays take one line for each index', async () => {
    await publish(store(), MARKET);
    await load(prices(...DAYS.flatMap((_, day) => (day > 5 && day % 4 !== 3 ? [closes(day)] : []))));
    const [flat, ...lines] = (await run('calculate')).stderr.trimEnd().split('\n');
    expect(flat).toMatch(/^warning: BOTH, EAST: It has no calendar/);
    expect(lines).toHaveLength(3);
    expect(lines[0]).toMatch(
      /On 2024-06-12, .* also missing or unchanged on 2024-06-18, 2024-06-24, 2024-06-28 and 11 more\.$/,
    );
  });
});

describe('the priced share', () => {
  const store = storeForEachTest();
  const rates = { 'fx.csv': ['date,currency,per_usd', '2024-06-03,CHF,0.9'] };
  const SHARES = `query ($knownAt: ID) { index(code: "BOTH", knownAt: $knownAt) {
    own: levels(from: "2024-06-10") { nodes { pricedShare } }
    derived: levels(from: "2024-06-10", currency: "CHF") { nodes { pricedShare } } } }`;
  const shares = async (knownAt?: number) => {
    const { index } = await queryData({ ...store() }, SHARES, { knownAt });
    expect(index.derived).toEqual(index.own);
    return index.own.nodes.map(({ pricedShare }: any) => pricedShare);
  };

  test('is served in any currency and in the feed of changes', async () => {
    await publish(store(), { ...MARKET, ...rates, ...prices(through(5), closes(6, WEST), closes(8)) });
    // 318 ÷ 528
    expect(await shares()).toEqual(['1.000000000000', '0.602272727273', '0.000000000000', '1.000000000000']);
    await publish(store(), prices(closes(6, EAST)));
    const { levelChanges } = await queryData(
      store(),
      '{ levelChanges(since: "1", indices: ["BOTH"], currency: "USD", first: 1) { nodes { before { pricedShare } after { pricedShare } } } }',
    );
    expect(levelChanges.nodes).toEqual([
      { before: { pricedShare: '0.602272727273' }, after: { pricedShare: '1.000000000000' } },
    ]);
  });

  test('is null where it was never stored, and filling it in restates nothing', async () => {
    await publish(store(), { ...MARKET, ...rates });
    await store().query('UPDATE closes SET priced_share = NULL; UPDATE index_versions SET engine_version = 0');
    expect(await calculate(store())).toMatchObject({ publication: 2, restatements: [] });
    expect([await shares(1), await shares(2)]).toEqual([[null], ['1.000000000000']]);
    expect(await queryData(store(), '{ levelChanges(since: "1") { totalCount } }')).toEqual({
      levelChanges: { totalCount: 0 },
    });
  });
});
