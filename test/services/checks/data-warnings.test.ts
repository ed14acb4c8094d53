import { addDays } from '../../../src/core/values/date';
import { dataWarningCounts, dataWarnings, describeWarnings } from '../../../src/services/checks/data-warnings';
import { importFiles } from '../../../src/services/import/import-files';
import { casePath, describeWithCases } from '../../support/cases';
import { csv, scratchStore, SECURITIES } from '../import/scratch-store';

const db = scratchStore();

const PENCE = { 's.csv': csv('security,currency', 'AAA,GBX') };
const series = (subject: string, first: string, values: number[]) =>
  values.map((value, day) => `${addDays(first, day)},${subject},${value}`);
const moving = (days: number, from = 100) => Array.from({ length: days }, (_, day) => from + (day % 2) / 100);
const prices = (...rows: string[][]) => ({ 'p.csv': csv('date,security,close', ...rows.flat()) });
const rates = (...rows: string[][]) => ({ 'fx.csv': csv('date,currency,per_usd', ...rows.flat()) });
const actions = (...rows: string[]) => ({ 'a.csv': csv('ex_date,security,type,new,old', ...rows) });
const dividend = (terms: string) => ({ 'd.csv': csv('ex_date,security,amount,currency', `2024-01-02,AAA,${terms}`) });
const closes = (...values: number[]) => prices(series('AAA', '2024-01-01', values));
const stopping = prices(series('AAA', '2024-01-01', moving(2)), series('BBB', '2024-01-01', moving(16)));

describe('one import', () => {
  test.each<[string, Record<string, string>[], string[]]>([
    ['pounds among pence', [PENCE, closes(250, 2.52)], ['PRICE_UNIT_JUMP AAA 2024-01-02']],
    [
      'a change of unit that is on file',
      [{ 's.csv': csv('security,currency,date', 'AAA,GBX,', 'AAA,GBP,2024-01-02') }, closes(250, 2.52)],
      [],
    ],
    ['a halving with no action', [PENCE, closes(100, 51)], ['PRICE_JUMP AAA 2024-01-02']],
    [
      'the same, newest first',
      [PENCE, prices(series('AAA', '2024-01-01', [100, 51]).reverse())],
      ['PRICE_JUMP AAA 2024-01-02'],
    ],
    ['a fall that is like no split', [PENCE, closes(100, 60)], []],
    ['a split and its move', [PENCE, closes(100, 26), actions('2024-01-02,AAA,split,4,1')], []],
    [
      'back-adjusted prices',
      [PENCE, closes(25, 26), actions('2024-01-02,AAA,split,4,1')],
      ['SPLIT_WITHOUT_MOVE AAA 2024-01-02'],
    ],
    [
      'a split upside down',
      [PENCE, closes(100, 26), actions('2024-01-02,AAA,split,1,4')],
      ['SPLIT_INVERTED AAA 2024-01-02'],
    ],
    [
      'a coming split that leaves fewer shares',
      [PENCE, actions('2024-01-02,AAA,split,1,4')],
      ['SPLIT_INVERTED AAA 2024-01-02'],
    ],
    [
      'a split and a scrip on one day',
      [PENCE, closes(100, 25), actions('2024-01-02,AAA,split,2,1', '2024-01-02,AAA,scrip,1,1')],
      [],
    ],
    ['a dividend of 2%, in pounds', [PENCE, closes(250, 245), dividend('0.05,GBP')], []],
    [
      'pence given as pounds',
      [PENCE, closes(250, 245), dividend('5,GBP')],
      ['DIVIDEND_OUT_OF_PROPORTION AAA 2024-01-02'],
    ],
    [
      'pounds given as pence',
      [PENCE, closes(250, 245), dividend('0.05,')],
      ['DIVIDEND_OUT_OF_PROPORTION AAA 2024-01-02'],
    ],
    [
      'a dollar on 250 pence',
      [PENCE, closes(250, 245), dividend('1,USD'), rates(['2024-01-01,GBP,0.8'])],
      ['DIVIDEND_OUT_OF_PROPORTION AAA 2024-01-02'],
    ],
    ['a rate that turns over', [rates(series('CAD', '2024-01-01', [1.35, 0.74]))], ['RATE_INVERTED CAD 2024-01-02']],
    [
      'rates inverted throughout',
      [rates(series('JPY', '2024-01-01', [0.0067, 0.0068]))],
      ['RATE_INVERTED JPY 2024-01-01'],
    ],
    ['a rate that crosses 1', [rates(series('EUR', '2024-01-01', [0.995, 1.005]))], []],
    ['a slipped decimal point', [rates(series('JPY', '2024-01-01', [150, 15.1]))], ['RATE_JUMP JPY 2024-01-02']],
    ['a price that stands still', [PENCE, closes(...Array(20).fill(7))], ['STALE_PRICE AAA 2024-01-11']],
    ['one that is suspended', [PENCE, closes(...Array(20).fill(7)), actions('2024-01-03,AAA,suspension,,')], []],
    ['prices that stop', [SECURITIES, stopping], ['STALE_PRICE AAA 2024-01-16']],
    ['those of a delisted line', [SECURITIES, stopping, actions('2024-01-03,AAA,delisting,,')], []],
    [
      'those of a former member',
      [SECURITIES, stopping, { 'u.csv': csv('universe,security,from,to', 'U,AAA,2024-01-01,2024-01-02') }],
      [],
    ],
    [
      'rates that stop, one of them unused',
      [PENCE, closes(...moving(15)), rates(['2024-01-01,GBP,0.8', '2024-01-01,CAD,1.3'])],
      ['STALE_RATE GBP 2024-01-15'],
    ],
    [
      'a pegged rate',
      [{ 's.csv': csv('security,currency', 'AAA,SAR') }, rates(series('SAR', '2024-01-01', Array(20).fill(3.75)))],
      [],
    ],
    [
      'a wrong check digit',
      [{ 's.csv': csv('security,currency,isin', 'AAA,USD,US0378331006') }],
      ['BAD_CHECK_DIGIT AAA'],
    ],
    [
      'a dated row with no country',
      [{ 's.csv': csv('security,currency,date,country', 'AAA,USD,,US', 'AAA,USD,2024-01-02,') }],
      ['SECURITY_DETAILS_DROPPED AAA 2024-01-02'],
    ],
    [
      'an unknown company',
      [PENCE, { 'e.csv': csv('date,company,environmental_score', '2024-01-01,AAA,4', '2024-01-01,ZZZ,4') }],
      ['UNKNOWN_COMPANY ZZZ'],
    ],
    [
      'green revenues of 110%',
      [
        PENCE,
        {
          'g.csv': csv(
            'date,company,micro_sector,tier,share,source',
            '2024-01-01,AAA,X,1,0.6,disclosed',
            '2024-01-01,AAA,Y,1,0.5,disclosed',
          ),
        },
      ],
      ['GREEN_REVENUES_ABOVE_TOTAL AAA 2024-01-01'],
    ],
  ])('%s', async (_, files, expected) => {
    await db.load(Object.assign({}, ...files));
    // These series run through weekends.
    expect((await db.warnings()).filter((warning) => !warning.startsWith('PRICE_ON_SHUT_DAY'))).toEqual(expected);
  });
});

describe('across imports', () => {
  test('a new day is judged against the stored ones, and a later action mends it', async () => {
    await db.load({ ...SECURITIES, ...closes(100) });
    const { warnings } = await db.load(prices(['2024-01-02,AAA,50']));
    const message =
      'AAA moves from 100 on 2024-01-01 to 50 on 2024-01-02, 2 times lower, with no action. ' +
      'Check for a wrong price, or a split that is missing or has another ex-date.';
    expect(warnings).toMatchObject([{ code: 'PRICE_JUMP', security: 'AAA', date: '2024-01-02', message, revision: 2 }]);
    expect((await db.load(prices(['2024-01-03,AAA,51']), { strict: true })).warnings).toEqual([]);
    expect(await dataWarnings(db.store, { revision: 3 })).toEqual(warnings);
    expect((await db.load(actions('2024-01-02,AAA,split,2,1'))).warningsCleared).toBe(1);
    expect(await db.warnings()).toEqual([]);
    expect(await db.warnings(2)).toHaveLength(1);
    await db.revert(4);
    expect(await db.warnings()).toEqual(['PRICE_JUMP AAA 2024-01-02']);
  });

  test('a last day is incomplete until most of its prices come', async () => {
    const securities = { 's.csv': csv('security,currency', 'A,USD', 'B,USD', 'C,USD') };
    await db.load({
      ...securities,
      ...prices(['2024-01-01,A,1', '2024-01-01,B,1', '2024-01-01,C,1', '2024-01-02,A,1']),
    });
    expect(await db.warnings()).toEqual(['LAST_DAY_INCOMPLETE 2024-01-02']);
    await db.load(prices(['2024-01-02,B,1']));
    expect(await db.warnings()).toEqual([]);
  });

  test('a corrected currency mends a jump, and a new security an unknown company', async () => {
    await db.load({
      ...PENCE,
      ...closes(250, 2.5),
      'e.csv': csv('date,company,environmental_score', '2024-01-01,NEW,4'),
    });
    expect(await db.warnings()).toHaveLength(2);
    await db.load({ 's.csv': csv('security,currency,date', 'AAA,GBP,2024-01-02', 'NEW,GBP,') });
    expect(await db.warnings()).toEqual([]);
  });

  test('strict refuses, and stores nothing', async () => {
    await expect(db.load({ ...PENCE, ...closes(250, 2.5) }, { strict: true })).rejects.toMatchObject({
      code: 'DATA_WARNINGS',
      message: expect.stringContaining('PRICE_UNIT_JUMP: AAA moves from 250 on 2024-01-01 to 2.5 on 2024-01-02'),
    });
    expect(await db.rows('prices', 1)).toEqual([]);
  });

  test('warnings can be filtered, paged and counted', async () => {
    await db.load({
      ...SECURITIES,
      ...prices(series('AAA', '2024-01-01', [100, 1, 100]), series('BBB', '2024-01-01', [9, 9, 3])),
    });
    const dates = async (filter: object) =>
      (await dataWarnings(db.store, { revision: 1, ...filter })).map(({ date }) => date);
    expect(await dates({ subjects: ['BBB'] })).toEqual(['2024-01-03']);
    expect(await dates({ codes: ['PRICE_UNIT_JUMP'], to: '2024-01-02' })).toEqual(['2024-01-02']);
    expect(await dates({ offset: 1, limit: 1 })).toEqual(['2024-01-03']);
    expect(await dataWarningCounts(db.store, { revision: 1 })).toEqual([
      { code: 'PRICE_JUMP', count: 1 },
      { code: 'PRICE_UNIT_JUMP', count: 2 },
    ]);
  });
});

describeWithCases('on outside data', () => {
  test.each([
    // Its reader recovers the traded prices.
    ['4063.T', 'JPY', 'split', []],
    [
      'AET.L',
      'GBX',
      'pence-and-pounds',
      [
        'PRICE_UNIT_JUMP AET.L 2022-05-09',
        'STALE_PRICE AET.L 2022-05-19',
        'PRICE_UNIT_JUMP AET.L 2022-05-20',
        'STALE_PRICE AET.L 2022-05-30',
      ],
    ],
  ])("a vendor's faulty file of %s", async (security, currency, fault, expected) => {
    await db.load({ 's.csv': csv('security,currency', `${security},${currency}`) });
    await importFiles(db.store, [casePath('../vendor-files', `yfinance-${security}-${fault}.csv`)], { security });
    expect(await db.warnings()).toEqual(expected);
  });

  test.each(['dow', 'us-large', 'market'])('%s raises no warning', async (name) => {
    expect((await importFiles(db.store, [casePath(name, 'input')])).warnings).toEqual([]);
  });
});

test("one security's later prices leave the others stale, which is told in one line", async () => {
  const ids = [...'ABCDEFGH'];
  await db.load({
    's.csv': csv('security,currency', ...ids.map((id) => `${id},USD`)),
    'p.csv': csv('date,security,close', ...ids.map((id) => `2024-01-01,${id},10`)),
  });
  const { warnings } = await db.load({ 'p.csv': csv('date,security,close', '2024-01-10,H,11', '2024-01-19,H,12') });
  const stale = warnings.filter(({ code }) => code === 'STALE_PRICE');
  expect(describeWarnings(stale)).toEqual([
    'STALE_PRICE: A has a stale price: that of 2024-01-01 is carried for 14 days or more. Import the missing prices, ' +
      `or import a suspension or delisting. (id ${stale[0]!.id}) The same goes for B, C, D and 3 more.`,
  ]);
});
