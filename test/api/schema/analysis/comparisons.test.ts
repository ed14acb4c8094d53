import type { Store } from '../../../../src/store/connection/open-store';
import { queryData, runQuery } from '../../../support/graphql';
import { csv, definition, publish, publishedStore } from '../markets';

/**
 * Each index but BOTH holds the one line of its name. GAP is FAST with 4 March as a holiday. LATE launches on 6 March.
 *
 *            2023-02-28  12-29  2024-01-29  02-29  03-01  03-04  03-05  03-06
 *   FAST     50          80     90          100    120    96     115.2
 *   SLOW     100                            100    110    99     99
 *   FLAT     10
 *   EUR      0.8 from 2023-12-01                   1
 */
const index = (code: string, universe = code, launch = '2023-02-28', ...lines: string[]) =>
  definition(code, `name: The ${code} index`, `universe: ${universe}`, ...lines).replace('2024-01-02', launch);
const LINES = ['FAST', 'SLOW', 'FLAT'];

let store: Store;
beforeAll(async () => {
  store = await publishedStore({
    ...Object.fromEntries([...LINES, 'BOTH'].map((code) => [`${code}.yaml`, index(code)])),
    'gap.yaml': index('GAP', 'FAST', '2023-02-28', 'calendar: SHORT'),
    'late.yaml': index('LATE', 'SLOW', '2024-03-06'),
    'holidays.csv': csv('calendar,date', 'SHORT,2024-03-04'),
    'securities.csv': csv('security,currency', ...LINES.map((id) => `${id},USD`)),
    'shares.csv': csv('date,security,shares', ...LINES.map((id) => `2023-02-28,${id},100`)),
    'universes.csv': csv(
      'universe,security,from',
      ...[...LINES.map((id) => `${id},${id}`), 'BOTH,FAST', 'BOTH,SLOW'].map((row) => `${row},2023-02-28`),
    ),
    'prices.csv': csv(
      'date,security,close',
      ...['2023-02-28,FAST,50', '2023-12-29,FAST,80', '2024-01-29,FAST,90', '2024-02-29,FAST,100'],
      ...['2024-03-01,FAST,120', '2024-03-04,FAST,96', '2024-03-05,FAST,115.2', '2024-03-06,FAST,115.2'],
      ...['2023-02-28,SLOW,100', '2024-03-01,SLOW,110', '2024-03-04,SLOW,99', '2024-03-06,SLOW,99'],
      ...['2023-02-28,FLAT,10', '2024-03-06,FLAT,10'],
    ),
    'dividends.csv': csv('ex_date,security,amount', '2023-06-01,SLOW,20'),
    'fx.csv': csv('date,currency,per_usd', '2023-12-01,EUR,0.8', '2024-03-01,EUR,1'),
  });
});
afterAll(() => store.close());

const ask = async (code: string, field: string, knownAt = '1') =>
  (await queryData(store, `{ index(code: "${code}", knownAt: ${knownAt}) { it: ${field} } }`)).index.it;

describe('returns', () => {
  const table = async (code: string, args: string) =>
    (await ask(code, `returns(${args}) { period from return }`)).map((row: any) => Object.values(row).join(' ').trim());

  test('on a leap day, where the launch is just a year before', async () => {
    expect(await table('FAST', 'asOf: "2024-02-29"')).toEqual([
      'DAY 2024-02-28 0.111111111111',
      'MONTH_TO_DATE 2024-01-31 0.111111111111',
      'QUARTER_TO_DATE 2023-12-29 0.250000000000',
      'YEAR_TO_DATE 2023-12-29 0.250000000000',
      'ONE_MONTH 2024-01-29 0.111111111111',
      'THREE_MONTHS 2023-11-29 1.000000000000',
      'SIX_MONTHS 2023-08-29 1.000000000000',
      'ONE_YEAR 2023-02-28 1.000000000000',
      'THREE_YEARS',
      'FIVE_YEARS',
      'TEN_YEARS',
      'SINCE_LAUNCH 2023-02-28 1.000000000000',
    ]);
  });

  test('are annualised from a year on', async () => {
    const [half, year] = await ask(
      'FAST',
      'returns(asOf: "2024-02-29", periods: [SIX_MONTHS, ONE_YEAR]) { annualisedReturn }',
    );
    expect(half.annualisedReturn).toBeNull();
    expect(Number(year.annualisedReturn)).toBeCloseTo(2 ** (365.25 / 366) - 1, 11);
  });

  test('end at the last close, and a day runs over a holiday', async () => {
    expect(await table('FAST', 'asOf: "2024-03-03", periods: [DAY, ONE_MONTH]')).toEqual([
      'DAY 2024-02-29 0.200000000000',
      'ONE_MONTH 2024-02-01 0.333333333333',
    ]);
    expect(await table('GAP', 'asOf: "2024-03-05", periods: [DAY]')).toEqual(['DAY 2024-03-01 -0.040000000000']);
  });

  test('are missing for a period that starts before the launch', async () => {
    const periods = 'periods: [DAY, YEAR_TO_DATE, SINCE_LAUNCH]';
    expect(await table('LATE', periods)).toEqual(['DAY', 'YEAR_TO_DATE', 'SINCE_LAUNCH 2024-03-06 0.000000000000']);
    expect(await table('LATE', `${periods}, asOf: "2024-03-05"`)).toEqual(['DAY', 'YEAR_TO_DATE', 'SINCE_LAUNCH']);
  });

  test('count dividends unless they are price returns', async () => {
    // A dividend of 20 on 100 is reinvested at 80.
    const args = 'asOf: "2024-02-29", periods: [ONE_YEAR]';
    expect(await table('SLOW', args)).toEqual(['ONE_YEAR 2023-02-28 0.250000000000']);
    expect(await table('SLOW', `${args}, returnType: PRICE`)).toEqual(['ONE_YEAR 2023-02-28 0.000000000000']);
  });

  test('in another currency fail only for the periods that lack a rate', async () => {
    const { data, errors } = await runQuery(
      store,
      '{ index(code: "FAST") { returns(asOf: "2024-03-01", currency: "EUR", periods: [DAY, ONE_YEAR]) { return } } }',
    );
    expect(data.index.returns).toEqual([{ return: '0.500000000000' }, { return: null }]);
    expect(errors).toMatchObject([{ extensions: { code: 'MISSING_RATE' } }]);
  });
});

describe('a comparison', () => {
  const FIGURES = '{ from to days excessReturn trackingError beta correlation informationRatio activeShare }';
  const MARCH = 'from: "2024-02-29", to: "2024-03-05"';
  const compare = (code: string, args: string) => ask(code, `compare(${args}) ${FIGURES}`);

  test('has the figures of the daily returns', async () => {
    // Returns of 20%, −20% and 20% have a variance of 4/75; those of 10%, −10% and 0 have 0.01; the covariance is 0.02.
    // The differences, 10%, −10% and 20%, have a mean of 1/15 and a variance of 7/300.
    expect(await compare('FAST', `with: "SLOW", ${MARCH}`)).toEqual({
      from: '2024-02-29',
      to: '2024-03-05',
      days: 3,
      excessReturn: '0.162000000000',
      trackingError: Math.sqrt(5.88).toFixed(12),
      beta: '2.000000000000',
      correlation: Math.sqrt(0.75).toFixed(12),
      informationRatio: (16.8 / Math.sqrt(5.88)).toFixed(12),
      activeShare: '1.000000000000',
    });
  });

  test('uses only the days on which both closed', async () => {
    // Returns of 20% and −4%, against 10% and −10%: the differences have a variance of 0.0008.
    expect(await compare('GAP', `with: "SLOW", ${MARCH}`)).toMatchObject({
      days: 2,
      beta: '1.200000000000',
      trackingError: Math.sqrt(0.2016).toFixed(12),
    });
    expect(await compare('SLOW', 'with: "GAP", from: "2024-03-04", to: "2024-03-05"')).toMatchObject({
      from: '2024-03-01',
      excessReturn: '-0.060000000000',
      trackingError: null,
      beta: null,
    });
  });

  test('measures both in the one currency', async () => {
    // The dollar gains a quarter, so 15.2% becomes 44%, and −1% becomes 23.75%.
    const { excessReturn } = await compare('FAST', `with: "SLOW", ${MARCH}, currency: "EUR"`);
    expect(excessReturn).toBe('0.202500000000');
  });

  test('has no ratio over a variance of nothing', async () => {
    expect(await compare('FAST', `with: "FLAT", ${MARCH}`)).toMatchObject({ beta: null, correlation: null });
    expect(await compare('FLAT', `with: "FAST", ${MARCH}`)).toMatchObject({
      beta: '0.000000000000',
      correlation: null,
    });
    expect(await compare('FAST', 'with: "GAP"')).toMatchObject({
      trackingError: '0.000000000000',
      informationRatio: null,
      beta: '1.000000000000',
      activeShare: '0.000000000000',
    });
  });

  test('takes active share at the end', async () => {
    // SLOW is 99 of BOTH's 214.2.
    expect((await compare('FAST', `with: "BOTH", ${MARCH}`)).activeShare).toBe((99 / 214.2).toFixed(12));
  });

  test('starts at the later launch, and is null with no close in common', async () => {
    expect(await compare('FAST', 'with: "LATE", from: "2024-01-01"')).toMatchObject({ from: '2024-03-06', days: 0 });
    expect(await compare('FAST', `with: "LATE", ${MARCH}`)).toBeNull();
    expect(await compare('FAST', 'with: "SLOW", from: "2025-01-01"')).toBeNull();
  });

  test('names the indices that there are', async () => {
    const { errors } = await runQuery(store, '{ index(code: "FAST") { compare(with: "SLO") { to } } }');
    expect(errors).toMatchObject([
      { message: expect.stringContaining('LATE, SLOW.'), extensions: { code: 'UNKNOWN_INDEX' } },
    ]);
  });
});

describe('a level', () => {
  test('changes on the day from the close before, whatever the interval', async () => {
    const levels =
      'levels(interval: MONTH, from: "2023-12-01", to: "2024-01-01") { nodes { dayChange { previousDate points price } } }';
    expect((await ask('FAST', levels)).nodes.map(({ dayChange }: any) => dayChange)).toEqual([
      { previousDate: '2023-12-28', points: '600.00000000', price: '0.600000000000' },
      { previousDate: '2023-12-29', points: '0.00000000', price: '0.000000000000' },
    ]);
    expect(await ask('SLOW', 'level(asOf: "2023-06-01") { dayChange { price totalReturn } }')).toEqual({
      dayChange: { price: '0.000000000000', totalReturn: '0.250000000000' },
    });
    expect(await ask('LATE', 'level { dayChange { points } }')).toEqual({ dayChange: null });
  });

  test('is paged from the end', async () => {
    const page = (args: string) =>
      ask(
        'GAP',
        `levels(from: "2024-02-28", ${args}) { nodes { date } pageInfo { startCursor endCursor hasNextPage hasPreviousPage } }`,
      );
    const dates = ({ nodes }: any) => nodes.map(({ date }: any) => date.slice(5));
    const end = await page('last: 2');
    expect([dates(end), end.pageInfo]).toMatchObject([
      ['03-05', '03-06'],
      { hasNextPage: false, hasPreviousPage: true },
    ]);
    const middle = await page(`last: 2, before: "${end.pageInfo.startCursor}"`);
    expect(dates(middle)).toEqual(['02-29', '03-01']);
    const start = await page(`last: 2, before: "${middle.pageInfo.startCursor}"`);
    expect([dates(start), start.pageInfo]).toMatchObject([['02-28'], { hasNextPage: true, hasPreviousPage: false }]);
    const between = await page(`after: "${start.pageInfo.endCursor}", before: "${end.pageInfo.endCursor}"`);
    expect(dates(between)).toEqual(['02-29', '03-01', '03-05']);
    await expect(page('first: 1, last: 1')).rejects.toThrow('Give first or last, not both.');
    await expect(page('last: -1')).rejects.toThrow('last is -1, but must be from 0 to 10000.');
    await expect(page('before: "nonsense"')).rejects.toThrow('before is not a cursor of this list.');
  });
});

test.each([
  ['codes: ["SLOW", "FAST", "NONE"]', ['FAST', 'SLOW']],
  ['search: "f"', ['FAST', 'FLAT']],
  ['search: "lat"', ['LATE', 'FLAT']],
  ['first: 2', ['BOTH', 'FAST']],
  ['having: REVIEWS', []],
])('indices(%s)', async (args, codes) => {
  expect(await queryData(store, `{ indices(${args}) { code } }`)).toEqual({ indices: codes.map((code) => ({ code })) });
});

test('a correction changes none of them at the publication before', async () => {
  await publish(store, { 'fix.csv': csv('date,security,close', '2024-03-05,FAST,96') });
  const figures = async (knownAt: string) => [
    (await ask('FAST', 'level { dayChange { price } }', knownAt)).dayChange.price,
    (await ask('FAST', 'returns(periods: [DAY]) { return }', knownAt))[0].return,
    (await ask('FAST', 'compare(with: "FLAT", from: "2024-03-05") { excessReturn }', knownAt)).excessReturn,
  ];
  expect(await figures('2')).toEqual(Array(3).fill('0.200000000000'));
  expect(await figures('1')).toEqual(Array(3).fill('0.000000000000'));
});
