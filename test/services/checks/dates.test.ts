import { addDays, addMonths, weekdayOf } from '../../../src/core/values/date';
import { csv, refusal, scratchStore, SECURITIES } from '../import/scratch-store';

const db = scratchStore();

const TODAY = new Date().toISOString().slice(0, 10);
const prices = (...rows: string[]) => ({ 'prices.csv': csv('date,security,close', ...rows) });
const HISTORY = { ...SECURITIES, 'old.csv': csv('date,security,close', '2024-06-20,AAA,10', '2024-06-20,BBB,20') };
const leap = (what: string, date: string, last: string) =>
  `A ${what} is dated ${date}, which is in the future, and far past the others, which end on ${last}. ` +
  'Correct the date: its year may be mistyped.';

describe('a date in the far future', () => {
  const slip = prices('2024-06-21,AAA,11', '2204-06-21,BBB,21');

  test('refuses a price, in a first import or a later one', async () => {
    const told = [`prices.csv, line 3: ${leap('price', '2204-06-21', '2024-06-21')}`];
    expect(await refusal(db.load({ ...HISTORY, ...slip }))).toEqual(told);
    await db.load(HISTORY);
    expect(await refusal(db.load(slip))).toEqual(told);
    expect(await db.rows('prices')).toHaveLength(2);
  });

  test('is found in a file that is named after its security', async () => {
    await db.load(HISTORY);
    expect(await refusal(db.load({ 'BBB.csv': csv('date,close', '2024-06-21,21', '2204-06-22,22') }))).toEqual([
      `BBB.csv, line 3: ${leap('price', '2204-06-22', '2024-06-21')}`,
    ]);
  });

  test('refuses a rate, even the first', async () => {
    await db.load(HISTORY);
    expect(await refusal(db.load({ 'fx.csv': csv('date,currency,per_usd', '2204-06-21,EUR,0.9') }))).toEqual([
      `fx.csv, line 2: ${leap('rate', '2204-06-21', '2024-06-20')}`,
    ]);
  });

  test('is no bar to taking up an old store today, or to made-up days that follow each other', async () => {
    await db.load(HISTORY);
    await db.load(prices(...[0, 30, 60].map((days) => `${addDays(TODAY, days)},AAA,10`)));
    expect(await db.rows('prices')).toHaveLength(5);
  });

  test('is a warning for a dividend or an action, until the row is withdrawn', async () => {
    await db.load({ ...SECURITIES, ...prices(`${TODAY},AAA,10`) });
    const dividends = csv('ex_date,security,amount', `${addMonths(TODAY, 13)},AAA,0.1`, '2204-06-21,AAA,0.1');
    const { warnings } = await db.load({
      'd.csv': dividends,
      'a.csv': csv('ex_date,security,type,new,old', '2205-06-21,BBB,scrip,1,2'),
    });
    expect(warnings).toMatchObject([
      { code: 'EVENT_FAR_AHEAD', security: 'AAA', date: '2204-06-21', file: 'd.csv', line: 3 },
      { code: 'EVENT_FAR_AHEAD', file: 'a.csv', line: 2, message: expect.stringMatching(/^BBB's scrip issue on 2205/) },
    ]);
    expect(await db.withdraw({ 'd.csv': dividends })).toMatchObject({ warningsCleared: 1 });
  });
});

describe('a close on a day when its market is shut', () => {
  const listed = (terms: string) => ({ 's.csv': csv('security,currency,country,exchange', `AAA,${terms}`) });
  const holiday = (row: string) => ({ 'h.csv': csv('calendar,date', row) });
  /** Monday 26 August 2024 was a bank holiday in England. */
  const monday = (close: number) => prices('2024-08-23,AAA,10', `2024-08-26,AAA,${close}`);
  const [SATURDAY, SUNDAY] = [prices('2024-08-24,AAA,10'), prices('2024-08-25,AAA,10')];

  test.each<[string, Record<string, string>[], string?]>([
    ['a Saturday', [listed('USD,US,'), SATURDAY], '2024-08-24'],
    ['one with a special session', [listed('INR,IN,'), SATURDAY, holiday('NSE,2024-08-24')]],
    ['a Sunday', [listed('JPY,JP,'), SUNDAY], '2024-08-25'],
    ['one in Riyadh', [listed('SAR,SA,'), SUNDAY]],
    ['a built-in holiday', [listed('GBX,GB,'), monday(11)], '2024-08-26'],
    ['one that repeats the last close', [listed('GBX,GB,'), monday(10)]],
    [
      'a habit of trading on them',
      [listed('GBX,GB,'), prices('2024-05-06,AAA,10', '2024-05-16,AAA,11', '2024-05-27,AAA,12', '2024-08-26,AAA,11')],
    ],
    ['one of a company that is listed abroad', [listed('USD,GB,'), monday(11)]],
    ["a holiday of the line's exchange", [listed('USD,GB,XAAA'), monday(11), holiday('XAAA,2024-08-26')], '2024-08-26'],
    [
      'a session on a built-in holiday',
      [listed('GBX,GB,'), monday(11), { 'h.csv': csv('calendar,date,open', 'GB,2024-08-26,true') }],
    ],
    ['that of another', [listed('USD,US,XAAA'), monday(11), holiday('XBBB,2024-08-26')]],
  ])('%s', async (...[, files, date]) => {
    for (const each of files) await db.load(each);
    const warnings = (await db.warnings()).filter((warning) => !warning.startsWith('STALE'));
    expect(warnings).toEqual(date ? [`PRICE_ON_SHUT_DAY AAA ${date}`] : []);
  });

  test('is told once where every weekend has one, with its line', async () => {
    const days = Array.from({ length: 40 }, (_, day) => addDays('2024-08-22', day));
    const rows = days.map((date) => `${date},AAA,${10 + weekdayOf(date) / 10}`);
    const { warnings } = await db.load({ ...SECURITIES, ...prices(...rows.slice(0, 30)) });
    expect(warnings).toMatchObject([{ code: 'PRICE_ON_SHUT_DAY', date: '2024-08-24', file: 'prices.csv', line: 4 }]);
    expect(await db.load(prices(...rows.slice(30)))).toMatchObject({ warnings: [], warningsCleared: 0 });
  });
});
