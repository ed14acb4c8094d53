import { csv, refusal, scratchStore } from './scratch-store';

const db = scratchStore();
const holding = (text: string) => expect.stringContaining(text);

const SECURITIES = {
  'securities.csv': csv(
    'security,date,currency,country',
    'PEN,,GBX,GB',
    'DOL,,USD,US',
    'YEN,,JPY,JP',
    'CHG,,GBX,GB',
    'CHG,2025-03-05,USD,GB',
  ),
};
const load = (files: Record<string, string>, options = {}) => db.load({ ...SECURITIES, ...files }, options);

test("closes are stored in their security's unit of the day, however the file states theirs", async () => {
  await load({
    'a.csv': csv(
      'date,security,close,currency',
      '2025-03-04,CHG,4,GBP',
      '2025-03-05,CHG,5,USD',
      '2025-03-03,PEN,390,GBp',
    ),
    'b.csv': csv('date,security,close', '2025-03-04,PEN,£4.10', '2025-03-05,PEN,420p', '2025-03-04,DOL,$7'),
    'c.csv': csv('date,security,close_gbp', '2025-03-06,PEN,4.3'),
    'd.csv': csv('date,PEN (GBP)', '2025-03-07,4.4'),
  });
  expect(await db.rows('prices')).toEqual([
    '2025-03-03,PEN,390',
    '2025-03-04,CHG,400',
    '2025-03-04,DOL,7',
    '2025-03-04,PEN,410',
    '2025-03-05,CHG,5',
    '2025-03-05,PEN,420',
    '2025-03-06,PEN,430',
    '2025-03-07,PEN,440',
  ]);
});

test('a sign or heading gives a dividend or an action its currency', async () => {
  await load({
    'd.csv': csv(
      'ex_date,security,amount',
      '2025-03-04,PEN,£0.1',
      '2025-03-04,DOL,$1',
      '2025-03-05,DOL,€2',
      '2025-03-04,YEN,9',
    ),
    'a.csv': csv(
      'ex_date,security,type,new,old,Price (GBP)',
      '2025-03-04,PEN,rights,1,4,3',
      '2025-03-04,DOL,split,2,1,',
    ),
  });
  expect(await db.rows('dividends')).toEqual([
    '2025-03-04,DOL,1',
    '2025-03-04,PEN,0.1,GBP',
    '2025-03-04,YEN,9',
    '2025-03-05,DOL,2,EUR',
  ]);
  expect(await db.rows('actions')).toEqual(['2025-03-04,DOL,split,2,1', '2025-03-04,PEN,rights,1,4,3,,,GBP']);
});

test.each([
  ['The close is in EUR, but DOL is quoted in USD', 'date,security,close', '2025-03-04,DOL,€7'],
  [
    'is in GBX, but CHG is quoted in USD on 2025-03-05',
    'date,security,close,ccy',
    '2025-03-04,CHG,4,GBX',
    '2025-03-05,CHG,4,GBX',
  ],
  ['in both GBX and £', 'date,security,Close (GBX)', '2025-03-04,PEN,£4'],
  [`"$" is not the sign of PEN's currency`, 'ex_date,security,amount', '2025-03-04,PEN,$1'],
  ['"NOPE" is not a known security', 'ex_date,security,amount', '2025-03-04,NOPE,$1'],
  ['that is 00:00 on 2025-03-05 in Asia/Tokyo', 'date,security,close', '2025-03-04T15:00:00Z,YEN,7'],
  ['that is 00:00 on 2025-06-03 in Europe/London', 'ex_date,security,amount', '2025-06-02 23:00:00+00:00,PEN,7'],
  ['that is 16:00 on 2025-03-07 in America/New_York', 'date,DOL', '2025-03-08 06:00+09:00,7'],
  ['that is a Sunday', 'date,security,close', '2025-06-01T23:00:00Z,DOL,7', '2025-06-02T23:00:00Z,DOL,8'],
  ['neither currency has a rate against USD', 'date,pair,rate', '2025-03-04,EURGBP,0.8'],
  ['"#N/A" is read as empty, which is a free float of 1', 'date,security,shares,free_float', '2025-03-04,DOL,9,#N/A'],
])('is refused: %s', async (cause, ...content) => {
  expect(await refusal(load({ 'x.csv': csv(...content) }, { strict: true }))).toEqual([holding(cause)]);
});

test("a timestamp's date stands where it is the session's, and --time-zone moves it where it is not", async () => {
  await load({
    'a.csv': csv(
      'date,security,close',
      '2025-03-04T21:00:00Z,DOL,7',
      '2025-03-04T15:00:00Z,PEN,8',
      '2025-03-04 15:00,YEN,9',
    ),
  });
  await db.load({ 'b.csv': csv('date,security,close', '2025-03-04T15:00:00Z,YEN,10') }, { timeZone: 'Asia/Tokyo' });
  expect(await db.rows('prices')).toEqual([
    '2025-03-04,DOL,7',
    '2025-03-04,PEN,8',
    '2025-03-04,YEN,9',
    '2025-03-05,YEN,10',
  ]);
});

test('a cross takes its dollar rate from the store, or from another file', async () => {
  await load({ 'a.csv': csv('date,currency,per_usd', '2025-03-04,GBP,0.8') });
  await db.load({
    'b.csv': csv('date,pair,rate', '2025-03-04,EURGBP,0.64', '2025-03-04,CHFJPY,200'),
    'c.csv': csv('date,currency,per_usd', '2025-03-04,JPY,150'),
  });
  expect(await db.rows('fx')).toEqual([
    '2025-03-04,CHF,0.75',
    '2025-03-04,EUR,1.25',
    '2025-03-04,GBP,0.8',
    '2025-03-04,JPY,150',
  ]);
});

const download = (...rows: string[]) => ({
  'DOL.csv': csv('Date,Close,Adj Close,Volume,Dividends,Stock Splits', ...rows),
});

test('overlapping yfinance downloads leave one history, as traded', async () => {
  await load(download('2025-03-03,80,1,10,0,0', '2025-03-04,78,1,20,2,0'));
  const later = await db.load(download('2025-03-04,19.5,1,80,0.5,0', '2025-03-05,20,1,90,0,4'));
  expect(later.kinds.map(({ corrected }) => corrected)).toEqual([0, 0, 0]);
  expect(await db.rows('prices')).toEqual(['2025-03-03,DOL,80,10', '2025-03-04,DOL,78,20', '2025-03-05,DOL,20,90']);
  expect(await db.rows('dividends')).toEqual(['2025-03-04,DOL,2']);
  expect(await db.warnings()).toEqual([]);
  expect(await refusal(db.load(download('2025-03-03,20,1,40,0,0')))).toEqual([
    holding('on 2025-03-05, but ends before it'),
  ]);
});

test('a download that would restore only some of the adjusted closes in the store is refused', async () => {
  const early = ['2025-03-03,20,1,40,0,0', '2025-03-04,19.5,1,80,0,0'];
  const split = '2025-03-05,20,1,90,0,4';
  await load(download(...early));
  expect(await refusal(db.load(download(early[1]!, split)))).toEqual([holding('Download it from 2025-03-03 on')]);
  await db.load(download(...early, split));
  expect(await db.rows('prices')).toEqual(['2025-03-03,DOL,80,10', '2025-03-04,DOL,78,20', '2025-03-05,DOL,20,90']);
});

test("a vendor's dividend adds nothing to coded ones that come to the same", async () => {
  const tiingo = (paid: number) => ({ 'DOL.csv': csv('date,close,divCash,splitFactor', `2025-03-04,70,${paid},1`) });
  const coded = ['2025-03-04,DOL,0.5,,S', '2025-03-04,DOL,1,,Q'];
  await load({ ...tiingo(1.5), 'd.csv': csv('ex_date,security,amount,currency,code', ...coded) });
  await db.load(tiingo(1.5));
  expect(await db.rows('dividends')).toEqual(coded);
  expect(await refusal(db.load(tiingo(2)))).toEqual([holding('could count twice')]);
});

test("a folder of one file to a security loads whole, and adjusted closes raise a warning on the security's own id", async () => {
  await load({
    'pen (1).csv': csv('Date,Close', '2025-03-04,400'),
    'dol.us.txt': csv('<TICKER>,<PER>,<DATE>,<CLOSE>,<OPENINT>', 'DOL.US,D,20250304,7,0'),
    'YEN_prices.csv': csv('Date,Close,Adj Close', '2025-03-04,900,800'),
  });
  expect(await db.rows('prices')).toEqual(['2025-03-04,DOL,7', '2025-03-04,PEN,400', '2025-03-04,YEN,900']);
  expect((await db.warnings()).sort()).toEqual(['PRICES_ADJUSTED DOL 2025-03-04', 'PRICES_ADJUSTED YEN 2025-03-04']);
  expect(await refusal(db.load({ 'XYZ-DOL.csv': csv('Date,Close', '2025-03-05,8') }))).toEqual([
    holding('--security ID'),
  ]);
});
