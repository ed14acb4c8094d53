import { calculate } from '../../../src/services/calculation/calculate';
import { readStatus } from '../../../src/services/calculation/status';
import { runCli } from '../../support/cli';
import { queryData } from '../../support/graphql';
import { publish, storeForEachTest } from '../../support/published';

const store = storeForEachTest();

const definition = (code: string, value = 100) => [
  `code: ${code}`,
  `name: ${code}`,
  'currency: USD',
  `base: { date: 2024-03-26, value: ${value} }`,
  `universe: ${code}`,
];
const prices = (...rows: string[]) => ({ 'prices.csv': ['date,security,close', ...rows] });

/** X holds A alone and Y holds B alone, so each level is its line's price. A quarter ends on the 31st. */
const MARKET = {
  'x.yaml': definition('X'),
  'y.yaml': definition('Y'),
  'securities.csv': ['security,currency', 'A,USD', 'B,USD', 'C,USD'],
  'shares.csv': ['date,security,shares', '2024-01-02,A,10', '2024-01-02,B,10'],
  'universes.csv': ['universe,security,from', 'X,A,2024-01-02', 'Y,B,2024-01-02'],
  ...prices(
    '2024-03-26,A,100',
    '2024-03-26,B,100',
    '2024-03-28,A,102',
    '2024-04-01,A,104',
    '2024-04-02,A,105',
    '2024-04-02,B,90',
  ),
};

async function levels(code: string, knownAt?: number) {
  const { index } = await queryData(
    store(),
    'query ($code: ID!, $knownAt: ID) { index(code: $code, knownAt: $knownAt) { levels { nodes { price } } } }',
    { code, knownAt },
  );
  return index?.levels.nodes.map(({ price }: any) => Number(price));
}

const work = (report: Awaited<ReturnType<typeof calculate>>) =>
  report.calculated.map(({ code, resumedFrom }) => [code, resumedFrom]);

test('with nothing new it publishes nothing', async () => {
  expect((await publish(store(), MARKET)).publication).toBe(1);
  expect(await publish(store(), MARKET)).toMatchObject({
    publication: undefined,
    calculated: [],
    unchanged: ['X', 'Y'],
  });
});

test('a new day resumes from the day before, even with a new security', async () => {
  await publish(store(), MARKET);
  const report = await publish(store(), {
    'securities.csv': ['security,currency', 'N,USD'],
    'shares.csv': ['date,security,shares', '2024-04-03,N,10'],
    'universes.csv': ['universe,security,from', 'X,N,2024-04-03'],
    ...prices('2024-04-03,A,100', '2024-04-03,N,100', '2024-04-04,N,120'),
  });
  expect(work(report)).toEqual([
    ['X', '2024-04-02'],
    ['Y', '2024-04-02'],
  ]);
  expect(report.restatements).toEqual([]);
  expect(await levels('X')).toEqual([100, 100, 102, 102, 104, 105, 100, 110]);
});

test('a correction recalculates from the checkpoint before it, for the index that it touches', async () => {
  await publish(store(), MARKET);
  const report = await publish(store(), prices('2024-04-01,A,130'));
  expect(work(report)).toEqual([['X', '2024-03-31']]);
  expect(report.restatements).toMatchObject([
    {
      indexCode: 'X',
      from: '2024-04-01',
      to: '2024-04-01',
      largestDifferenceBps: expect.stringMatching(/^2500(\.0+)?$/),
    },
  ]);
  expect(await levels('X')).toEqual([100, 100, 102, 102, 130, 105]);
  expect(await levels('X', 1)).toEqual([100, 100, 102, 102, 104, 105]);
});

test("a capping under way keeps its prices when another index's correction rebuilds the market", async () => {
  const capping = [
    'capping: { method: single, limit: 60% }',
    'cappings: [{ months: [4], prices: first friday, implemented: third friday }]',
  ];
  await publish(store(), {
    ...MARKET,
    'x.yaml': [...definition('X'), ...capping],
    'shares.csv': [...MARKET['shares.csv'], '2024-01-02,C,10'],
    'universes.csv': [...MARKET['universes.csv'], 'X,C,2024-01-02'],
    'later.csv': ['date,security,close', '2024-03-26,C,100', '2024-04-05,A,300', '2024-04-08,A,200'],
  });
  // Its id comes first, so the rebuilt market meets its lines in another order.
  const backdated = await publish(store(), {
    'securities.csv': ['security,currency', '1ST,USD'],
    'shares.csv': ['date,security,shares', '2024-01-02,1ST,10'],
    'universes.csv': ['universe,security,from', 'Y,1ST,2024-01-02'],
    ...prices('2024-03-26,1ST,50'),
  });
  expect(work(backdated)).toEqual([['Y', undefined]]);
  expect(work(await publish(store(), prices('2024-04-22,A,200')))).toContainEqual(['X', '2024-04-08']);

  // At 300 and 100, A must be halved to weigh 60%.
  const { index } = await queryData(
    store(),
    '{ index(code: "X") { composition { constituents(orderBy: { field: SECURITY_ID, direction: ASC }) { nodes { cappingFactor } } } } }',
  );
  expect(index.composition.constituents.nodes.map(({ cappingFactor }: any) => Number(cappingFactor))).toEqual([0.5, 1]);
});

test('a new definition recalculates its index alone, in full', async () => {
  await publish(store(), MARKET);
  expect(work(await publish(store(), { 'y.yaml': definition('Y', 10) }))).toEqual([['Y', undefined]]);
  expect(await levels('Y')).toEqual([10, 10, 10, 10, 10, 9]);
});

test('so does a new engine version, and it restates nothing that comes out the same', async () => {
  await publish(store(), MARKET);
  await store().query("UPDATE index_versions SET engine_version = 0 WHERE index_code = 'X'");
  const report = await calculate(store());
  expect([work(report), report.restatements]).toEqual([[['X', undefined]], []]);
});

test('an unreadable checkpoint costs only time', async () => {
  await publish(store(), MARKET);
  await store().query("UPDATE checkpoints SET state = 'rubbish'");
  expect(work(await publish(store(), prices('2024-04-03,A,106')))).toEqual([
    ['X', undefined],
    ['Y', undefined],
  ]);
  expect(await levels('X')).toEqual([100, 100, 102, 102, 104, 105, 106]);
});

test('--index and --to hold back, and take no published day away', async () => {
  await publish(store(), MARKET, { indices: ['X'], to: '2024-03-30' });
  expect([await levels('X'), await levels('Y')]).toEqual([[100, 100, 102, 102], undefined]);
  await calculate(store(), { to: '2024-03-27' });
  expect([await levels('X'), await levels('Y')]).toEqual([
    [100, 100, 102, 102],
    [100, 100],
  ]);
  await expect(calculate(store(), { indices: ['EO10'] })).rejects.toThrow(
    'There is no index EO10. Did you mean `EO100`?',
  );
});

test('a priced member with no share count stops its index; the others publish, and the exit status is 1', async () => {
  await publish(store(), MARKET, { to: '2024-03-27' });
  await publish(
    store(),
    { 'universes.csv': ['universe,security,from', 'Y,C,2024-04-02'], ...prices('2024-04-01,C,5') },
    { dryRun: true },
  );
  const { status, stdout, stderr } = await runCli(['calculate'], { store: store() });
  expect(status).toBe(1);
  expect(stderr).toContain(
    'error: Y was not published. C joins on 2024-04-02 and has no share count. Import a shares file with a row for C dated 2024-04-02 or earlier.',
  );
  expect(stdout).toMatch(/Skipped, for lack of the universe RUSSELL_1000 and green_revenues: R1GR50\./);
  expect([await levels('X'), await levels('Y')]).toEqual([
    [100, 100, 102, 102, 104, 105],
    [100, 100],
  ]);

  await publish(store(), { 'shares.csv': ['date,security,shares', '2024-04-01,C,200'] });
  expect(await levels('Y')).toEqual([100, 100, 100, 100, 100, 95]);
});

test('a member with no price waits, with a warning; one with no rate stops its index', async () => {
  const waiting = await publish(store(), { ...MARKET, 'more.csv': ['universe,security,from', 'X,C,2024-03-28'] });
  expect(waiting.calculated[0]?.newWarnings).toEqual([
    'C is in X on 2024-03-28 but has no price yet, so it waits until it has one.',
  ]);
  const { failed } = await publish(store(), { 'securities.csv': ['security,currency', 'B,EUR'] });
  expect(failed).toEqual([
    { code: 'Y', message: expect.stringMatching(/^There is no EUR rate on or before 2024-03-26, and B needs one/) },
  ]);
});

test("a fault in tomorrow's data leaves today's close published", async () => {
  const report = await publish(store(), {
    ...MARKET,
    'more.csv': ['universe,security,from', 'X,C,2024-04-03'],
    'c.csv': ['date,security,close', '2024-04-02,C,5'],
  });
  expect(report.failed).toEqual([]);
  expect(report.calculated[0]).toMatchObject({
    lastDate: '2024-04-02',
    nextDate: null,
    warnings: [expect.stringContaining('C joins on 2024-04-03')],
  });
});

test('a dry run shows the restatement and publishes nothing', async () => {
  await publish(store(), MARKET);
  await publish(store(), prices('2024-04-02,B,99'), { dryRun: true });
  const { stdout } = await runCli(['calculate', '--dry-run'], { store: store() });
  expect(stdout).toContain('Y is restated on 1 day, from 2024-04-02 to 2024-04-02.');
  expect(stdout).toContain('price 90.00000000 → 99.00000000');
  expect(stdout).toContain('prices B 2024-04-02: close 90 → 99');
  expect((await levels('Y')).at(-1)).toBe(90);
});

test('--strict refuses data that raised a warning', async () => {
  await publish(store(), MARKET);
  await expect(
    publish(store(), prices('2024-04-03,A,10500', '2024-04-03,B,90'), { strict: true }),
  ).rejects.toMatchObject({ code: 'DATA_WARNINGS' });
  expect(await levels('X')).toHaveLength(6);
});

test('status shows what is loaded, published, pending and lacking', async () => {
  await publish(store(), MARKET);
  await publish(store(), prices('2024-04-01,A,130'), { dryRun: true });
  const status = await readStatus(store());
  expect(status).toMatchObject({
    revision: 2,
    rows: { prices: 6, definitions: 2 },
    publication: { id: 1, revision: 1 },
  });
  expect(status.indices.filter(({ code }) => ['EOAS', 'X', 'Y'].includes(code))).toMatchObject([
    { code: 'EOAS', lacks: ['the universe GLOBAL_ALL_CAP', 'environmental'], pending: null },
    { code: 'X', lastDate: '2024-04-02', pending: 'recalculation of the days after 2024-03-31' },
    { code: 'Y', lastDate: '2024-04-02', pending: null },
  ]);
  expect((await runCli(['status'], { store: store() })).stdout).toMatch(
    /\n {2}Y +2024-03-26 to 2024-04-02 +up to date\n/,
  );
});
