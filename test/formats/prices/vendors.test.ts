import { join } from 'node:path';
import { writeFiles } from '../../support/files';
import { errorsOf, holding, lines, read, readPath, rowsOf } from '../read';

const security = 'K';

/** K trades at 60, goes ex a dividend of 3 on the 5th, and splits 3 for 1 on the 6th. */
const PRICES = ['2025-03-04 K 60 700', '2025-03-05 K 57 800', '2025-03-06 K 20 2700'];
const EVENTS = ['2025-03-05 K 3', '2025-03-06 K split 3 1'];

test.each([
  [
    'Tiingo',
    'date,close,high,low,open,volume,adjClose,adjHigh,adjLow,adjOpen,adjVolume,divCash,splitFactor',
    '2025-03-04T00:00:00.000Z,60.0,1,1,1,700,19,1,1,1,2100,0.0,1.0',
    '2025-03-05T00:00:00.000Z,57.0,1,1,1,800,19,1,1,1,2400,3.0,1.0',
    '2025-03-06T00:00:00.000Z,20.0,1,1,1,2700,20,1,1,1,2700,0.0,3.0',
  ],
  [
    'Alpha Vantage',
    'timestamp,open,high,low,close,adjusted_close,volume,dividend_amount,split_coefficient',
    '2025-03-06,1,1,1,20,20,2700,0.0000,3.0',
    '2025-03-05,1,1,1,57,19,800,3.0000,1.0',
    '2025-03-04,1,1,1,60,19,700,0.0000,1.0',
  ],
  [
    'Quandl WIKI',
    'Date,Open,High,Low,Close,Volume,Ex-Dividend,Split Ratio,Adj. Open,Adj. Close,Adj. Volume',
    '2025-03-06,1,1,1,20,2700.0,0.0,3.0,1,20,2700',
    '2025-03-05,1,1,1,57,800.0,3.0,1.0,1,19,2400',
    '2025-03-04,1,1,1,60,700.0,0.0,1.0,1,19,2100',
  ],
  [
    'Norgate',
    'Date,Open,High,Low,Close,Volume,Turnover,Unadjusted Close,Dividend',
    '2025-03-06,1,1,1,20,2700,54000,20,0',
    '2025-03-05,1,1,1,19,2400,45600,57,0',
    '2025-03-04,1,1,1,20,2100,42000,60,1',
  ],
  [
    'yfinance',
    'Date,Open,High,Low,Close,Adj Close,Volume,Dividends,Stock Splits',
    '2025-03-04 00:00:00-05:00,1,1,1,20,19,2100,0,0',
    '2025-03-05 00:00:00-05:00,1,1,1,19,19,2400,1,0',
    '2025-03-06 00:00:00-05:00,1,1,1,20,20,2700,0,3',
  ],
  [
    'yfinance, with closes that are as traded already',
    'Date,Close,Adj Close,Volume,Dividends,Stock Splits',
    '2025-03-04,60,19,700,0,0',
    '2025-03-05,57,19,800,3,0',
    '2025-03-06,20,20,2700,0,3',
  ],
  [
    'a yfinance download',
    'Price,Adj Close,Close,Dividends,Stock Splits,Volume',
    'Ticker,K.X,K.X,K.X,K.X,K.X',
    'Date,,,,,',
    '2025-03-04,19,20,0.0,0.0,2100',
    '2025-03-05,19,19,1.0,0.0,2400',
    '2025-03-06,20,20,0.0,3.0,2700',
  ],
  [
    'yahooquery',
    'symbol,date,open,high,low,close,volume,adjclose,dividends,splits',
    'K,2025-03-04,1,1,1,20,2100,19,0.0,0.0',
    'K,2025-03-05,1,1,1,19,2400,19,1.0,0.0',
    'K,2025-03-06,1,1,1,20,2700,20,0.0,3.0',
  ],
  [
    'a table with an unadjusted close beside adjusted figures',
    'ticker,date,close,volume,dividends,split,closeunadj',
    'K,2025-03-04,20,2100,0,1,60',
    'K,2025-03-05,19,2400,1,1,57',
    'K,2025-03-06,20,2700,0,3,20',
  ],
  [
    'a table of our own',
    'date,security,close,volume,dividend,split',
    '2025-03-04,K,60,700,,',
    '2025-03-05,K,57,800,3,',
    '2025-03-06,K,20,2700,,3:1',
  ],
])('%s gives the closes as traded, and the events', async (_, ...rows) => {
  const result = await read(lines(...rows), { security });
  expect([result.errors, result.rows.sort()]).toEqual([[], [...PRICES, ...EVENTS].sort()]);
  expect(result.claims.filter(({ type }) => type === 'adjusted')).toEqual([]);
});

test("Yahoo's events are read with no closes beside them", async () => {
  const both = await read(lines('Date,Dividends,Stock Splits', '2025-03-05,1.0,0.0', '2025-03-06,0.0,3.0'), {
    security,
  });
  expect([both.rows, both.errors, both.warnings]).toEqual([EVENTS, [], []]);
  expect(await rowsOf(lines('Date,Stock Splits,Remark', '2025-03-06,3:1,seen'), { security })).toEqual([EVENTS[1]]);
  const { rows, warnings } = await read(lines('Date,Dividends', '2025-03-05,1'), { security });
  expect([rows, warnings]).toEqual([['2025-03-05 K 1'], [holding('adjusted for later splits')]]);
});

test("each ticker of a download has its own splits, and Yahoo's rounding does not survive them", async () => {
  const file = lines(
    'Ticker,K,K,K,L,L,L',
    'Price,Close,Adj Close,Stock Splits,Close,Adj Close,Stock Splits',
    'Date,,,,,,',
    '2025-03-04,33.33333206176758,1,0,35,1,0',
    '2025-03-05,33.366667,1,0,36,1,0.2',
    '2025-03-06,34,1,3,,,',
  );
  expect((await read(file)).kinds.prices!.rows).toEqual([
    '2025-03-04 K 100',
    '2025-03-04 L 7',
    '2025-03-05 K 100.1',
    '2025-03-05 L 36',
    '2025-03-06 K 34',
  ]);
});

test("a step in Norgate's ratio that is no split, and a dividend on its last day, are warned of", async () => {
  const { rows, warnings } = await read(
    lines('Date,Close,Unadjusted Close,Dividend', '2025-03-04,58.8,60,0', '2025-03-05,59,59,0.5'),
    { security },
  );
  expect(rows).toEqual(['2025-03-04 K 60', '2025-03-05 K 59']);
  expect(warnings).toEqual([holding('moves on 2025-03-05'), holding('The dividend of 0.5 is left out')]);
});

test('a column of yearly dividends is not taken for events', async () => {
  const { rows, warnings } = await read(lines('date,security,close,dividend', '2025-03-04,K,60,2', '2025-03-04,L,7,1'));
  expect([rows, warnings]).toEqual([['2025-03-04 K 60', '2025-03-04 L 7'], [holding('a figure on most rows')]]);
});

test.each([
  ['dividend', 'repeats a figure', (n: number) => (n < 200 ? `K${n},2025-03-04,9,0` : `L,2025-03-${n - 190},9,2`), 202],
  ['split_factor', 'repeats a figure', (n: number) => `K,2025-03-${n + 10},9,${n < 2 ? 2 : 1}`, 5],
  ['dividend', 'on many rows', (n: number) => `K${n},2025-03-04,9,${n % 3 ? 0 : 2}`, 30],
])('a standing figure under %s is not taken for events: it %s', async (heading, why, row, length) => {
  const { kinds, warnings } = await read(
    lines(`security,date,close,${heading}`, ...Array.from({ length }, (_, n) => row(n))),
  );
  expect([Object.keys(kinds), warnings]).toEqual([['prices'], [holding(why)]]);
});

test('an empty close is a day with no price', async () => {
  const { rows, errors, notes } = await read(
    lines('date,security,close', '2025-03-04,K,', '2025-03-04,L,#N/A', '2025-03-05,K,57'),
  );
  expect([rows, errors, notes]).toEqual([['2025-03-05 K 57'], [], [holding('2 rows with no close')]]);
});

test.each([
  ['k.csv', 'Yahoo', 'Date,Open,High,Low,Close,Adj Close,Volume', '2025-03-04,1,1,1,19,18,5'],
  ['k.csv', 'Yahoo', 'symbol,date,open,high,low,close,volume,adjusted', 'K,2025-03-04,1,1,1,19,5,18'],
  ['k_us_d.csv', 'Stooq', 'Date,Open,High,Low,Close,Volume', '2025-03-04,1,1,1,19,5'],
  ['k.us.txt', 'Stooq', '<TICKER>,<PER>,<DATE>,<TIME>,<CLOSE>,<VOL>,<OPENINT>', 'K,D,20250304,000000,19,5,0'],
  ['k.csv', undefined, 'Date,Open,High,Low,Close,Volume', '2025-03-04,1,1,1,19,5'],
  ['k.csv', undefined, 'date,open,high,low,close,adjClose,volume', '2025-03-04,1,1,1,19,18,5'],
])('%s is adjusted by %s: %s', async (name, vendor, ...content) => {
  const { rows, claims } = await readPath(join(writeFiles({ [name]: lines(...content) }), name), { security });
  expect(rows).toEqual(['2025-03-04 K 19 5']);
  expect(claims).toMatchObject(vendor ? [{ type: 'adjusted', security, message: holding(vendor) }] : []);
});

test("Polygon's days start at New York's midnight", async () => {
  const file = (start: string) =>
    lines('ticker,volume,open,close,high,low,window_start,transactions', `NA,10.5,1,2.5,3,1,${start},4`);
  expect(await rowsOf(file('1741064400000000000'))).toEqual(['2025-03-04 NA 2.5 10.5']);
  expect(await errorsOf(file('1741098600000000000'))).toEqual([holding('is 09:30 in New York')]);
  expect(await errorsOf(file('1.74106E+18'))).toEqual([holding('a spreadsheet rounds such numbers')]);
});

test('CRSP gives prices, shares, dividends and splits', async () => {
  const { kinds, errors, warnings } = await read(
    lines(
      'PERMNO,date,TICKER,DISTCD,DIVAMT,FACPR,FACSHR,PRC,VOL,RET,SHROUT',
      '777,20250303,K,,,,,0,-99,C,90',
      '777,20250304,K,1232,2.00,0,0,-60.5,0,B,90',
      '777,20250304,K,1272,1.00,0,0,-60.5,0,B,90',
      '777,20250305,K,5523,0,-0.66667,-0.66667,180,40,0.1,30',
      '777,20250305,K,1232,0.50,0,0,180,40,0.1,30',
      '777,20250306,K,3763,9.00,0.05,0,171,50,0.1,30',
    ),
  );
  expect([errors, warnings]).toEqual([[], [holding('2025-03-06, coded 3763, is left out')]]);
  expect(Object.values(kinds).map(({ rows }) => rows)).toEqual([
    ['2025-03-04 777 60.5 0', '2025-03-05 777 180 40', '2025-03-06 777 171 50'],
    ['2025-03-03 777 90000', '2025-03-05 777 30000'],
    ['2025-03-04 777 2 Q', '2025-03-04 777 1 S', '2025-03-05 777 0.5 Q old'],
    ['2025-03-05 777 consolidation 1 3'],
  ]);
});

test('Bloomberg has each ticker above the first of its fields', async () => {
  const top = [',K US Equity,,L LN Equity', ',Volume,Last Price,Last Price'];
  const { rows, claims } = await read(
    lines(...top, 'Dates,PX_VOLUME,PX_LAST,PX_LAST', '3/13/2025,70,19,#N/A N/A', '3/14/2025,80,20,410'),
  );
  expect(rows).toEqual([
    '2025-03-13 K US Equity 19 70',
    '2025-03-14 K US Equity 20 80',
    '2025-03-14 L LN Equity 410 -',
  ]);
  expect(claims.map(({ type }) => type)).toEqual(['adjusted', 'adjusted']);
  expect(await errorsOf(lines(...top, 'Dates,PX_LAST,Dates,PX_LAST', '3/13/2025,19,3/14/2025,410'))).toEqual([
    holding('several columns of dates'),
  ]);
});

test("Datastream's padding and failed requests give no prices", async () => {
  const file = lines(
    'Start,3/13/2025,,,',
    'Name,K,M DEAD - DELIST.13/03/25,L,#ERROR',
    'Code,U:K(UP),123X(UP),L(UP),',
    'CURRENCY,U$,U$,£,',
    '3/17/2025,61,8,420,',
    '3/14/2025,60,8,410,',
    '3/13/2025,60,8,NA,"$$ER: E100,INVALID CODE"',
  );
  const { rows, errors, claims } = await read(file);
  expect([errors, claims]).toEqual([[], []]);
  expect(rows.sort()).toEqual([
    '2025-03-13 123X 8',
    '2025-03-13 U:K 60',
    '2025-03-14 L 410',
    '2025-03-17 L 420',
    '2025-03-17 U:K 61',
  ]);
  expect((await read(file.replaceAll('(UP)', '(P)'))).claims).toHaveLength(3);
  expect(await errorsOf(file.replaceAll('(UP)', '(RI)'))).toEqual([holding('has no prices')]);
});
