import { errorsOf, holding, lines, read, rowsOf } from '../read';

const security = 'A';
const yahoo = (...dates: string[]) =>
  lines(
    'Date,Open,High,Low,Close,Adj Close,Volume',
    ...dates.map((date, i) => `${date},1,9,1,${i + 5}.500000,4.4,100`),
  );
const YFINANCE = 'Date,Open,High,Low,Close,Adj Close,Volume,Dividends,Stock Splits';

describe('Yahoo', () => {
  test('gives the close, says so, and counts the days with none', async () => {
    const { rows, errors, notes } = await read(
      yahoo('2024-01-02') + lines('2024-01-03,null,null,null,null,null,null'),
      { security },
    );
    expect([rows, errors]).toEqual([['2024-01-02 A 5.5 100'], []]);
    expect(notes).toContainEqual(holding('Using "Close", never the adjusted close, "Adj Close".'));
    expect(notes).toContainEqual(holding('1 row with no close'));
  });

  test.each([
    ['weekly', ['2024-01-08', '2024-01-15', '2024-01-22'], ['2024-01-12', '2024-01-19', '2024-01-26']],
    ['weekly', ['2024-01-21', '2024-01-14', '2024-01-07'], ['2024-01-26', '2024-01-19', '2024-01-12']],
    ['monthly', ['2024-01-01', '2024-02-01', '2024-03-01'], ['2024-01-31', '2024-02-29', '2024-03-29']],
  ])('%s bars need --bar-date', async (period, starts, ends) => {
    const file = yahoo(...starts);
    expect(await errorsOf(file, { security })).toEqual([holding(`The rows are ${period} bars`)]);
    expect(await rowsOf(file, { security, barDate: 'period-end' })).toEqual(
      ends.map((end, i) => `${end} A ${i + 5}.5`),
    );
    expect((await rowsOf(file, { security, barDate: 'as-written' }))[0]).toBe(`${starts[0]} A 5.5 100`);
  });

  test('daily and month-end rows keep their dates', async () => {
    expect(
      (await rowsOf(yahoo('2024-01-08', '2024-01-09', '2024-01-10'), { security, barDate: 'period-end' }))[0],
    ).toBe('2024-01-08 A 5.5 100');
    expect(await rowsOf(yahoo('2024-01-31', '2024-02-29', '2024-03-28'), { security })).toHaveLength(3);
  });
});

describe('yfinance', () => {
  const history = lines(
    YFINANCE,
    '2024-01-02 00:00:00+09:00,1,9,1,5.4,4,100,0.0,0.0',
    '2024-01-03 00:00:00+09:00,1,9,1,5.7,4,200,0.24,1.5',
    '2024-01-04 00:00:00+09:00,,,,,,0,0.0,0.3333333333333333',
  );

  test('gives prices, dividends and splits', async () => {
    const { kinds, notes, warnings } = await read(history, { security });
    // The 2nd comes before both events, so it was divided by 3/2 × 1/3, and the 3rd by 1/3.
    expect(kinds.prices!.rows).toEqual(['2024-01-02 A 2.7 200', '2024-01-03 A 1.9 600']);
    expect(kinds.dividends!.rows).toEqual(['2024-01-03 A 0.08 new']);
    expect(kinds.actions!.rows).toEqual(['2024-01-03 A split 3 2', '2024-01-04 A consolidation 1 3']);
    expect(notes).toContainEqual(holding('is undone'));
    expect(warnings).toEqual([]);
  });

  test('gives one of them with --kind, and their keys for a withdrawal', async () => {
    expect(await rowsOf(history, { security, kind: 'dividends' })).toEqual(['2024-01-03 A 0.08 new']);
    expect(await rowsOf(history, { security, kind: 'prices', keysOnly: true })).toEqual([
      '2024-01-02 A',
      '2024-01-03 A',
    ]);
  });

  test('warns where the close has been adjusted for dividends', async () => {
    const { claims } = await read(lines(YFINANCE.replace('Adj Close,', ''), '2024-01-02,1,9,1,5,100,0,0'), {
      security,
    });
    expect(claims).toContainEqual(expect.objectContaining({ type: 'adjusted', message: holding('auto_adjust=False') }));
  });

  test('a download of several tickers', async () => {
    const file = lines(
      'Price,Adj Close,Adj Close,Close,Close,Volume,Volume',
      'Ticker,A,B,A,B,A,B',
      'Date,,,,,,',
      '2024-01-02,1,2,3.5,4.5,50,60',
      '2024-01-03,1,,3.75,,70,',
    );
    expect(await rowsOf(file)).toEqual(['2024-01-02 A 3.5 50', '2024-01-02 B 4.5 60', '2024-01-03 A 3.75 70']);
  });
});

test('Nasdaq, which is month-first', async () => {
  const file = lines('Date, Close/Last, Volume, Open, High, Low', '03/04/2024, $1204.4, 3400, $1191, $1205, $1140');
  expect(await rowsOf(file, { security })).toEqual(['2024-03-04 A 1204.4 3400']);
});

test('Investing.com, whose order depends on the site', async () => {
  const file = lines(
    '"Date","Price","Open","High","Low","Vol.","Change %"',
    '"03/04/2024","1,486.60","1","2","1","1.25M","0.2%"',
  );
  expect(await errorsOf(file, { security })).toEqual([holding('--date-format')]);
  expect(await rowsOf(file, { security, dateFormat: 'DD/MM/YYYY' })).toEqual(['2024-04-03 A 1486.6 1250000']);
});

test('Euronext, by ISIN', async () => {
  const file = lines(
    'Name;ISIN;Symbol;Market;"Trading Currency";Open;High;Low;Last;"Last Date/Time";"Time Zone";Volume;Turnover',
    '"European Equities"',
    '"03 Apr 2024"',
    '"ACME NV";NL0000000016;ACM;"Euronext Amsterdam";EUR;1;9;1;8.312;"03/04/24 17:35";CET;500;4156',
    'BETA;FR0000000010;BET;"Euronext Paris";EUR;-;-;-;17.00;"11/09/23 14:39";CET;-;-',
    'GAMMA;FR0000000028;GAM;"Euronext Paris";EUR;-;-;-;-;-;CET;-;-',
  );
  expect(await rowsOf(file)).toEqual(['2024-04-03 NL0000000016 8.312 500', '2023-09-11 FR0000000010 17 -']);
  expect((await rowsOf(file, { kind: 'securities' }))[0]).toBe(
    'NL0000000016 EUR ACME NV Euronext Amsterdam NL0000000016 ACM',
  );
});

describe('wide rates', () => {
  test("the ECB's are per euro", async () => {
    expect(await rowsOf(lines('Date, USD, JPY, CYP, GBP, ', '3 April 2024, 1.25, 150, N/A, 0.85, '))).toEqual([
      '2024-04-03 EUR 0.8',
      '2024-04-03 JPY 120',
      '2024-04-03 GBP 0.68',
    ]);
    expect(await errorsOf(lines('Date,USD,JPY', '2024-04-03,1.25,150', '2024-04-04,N/A,150'))).toEqual([
      holding('no rate for USD'),
    ]);
  });

  test('others need --kind', async () => {
    const file = lines('date,EUR,JPY', '2024-04-03,0.8,120');
    expect(await errorsOf(file)).toEqual([holding('Add --kind fx')]);
    expect(await rowsOf(file, { kind: 'fx' })).toEqual(['2024-04-03 EUR 0.8', '2024-04-03 JPY 120']);
    expect(await errorsOf(lines('date,EUR,USD', '2024-04-03,1.17,1.27'), { kind: 'fx' })).toEqual([
      holding('can only be 1'),
    ]);
  });
});

describe('wide prices', () => {
  test('have a column to a security, and gaps', async () => {
    const { rows, notes, warnings } = await read(
      lines('Date,NA,0700,LOW,Remarks', '2024-01-02,1.5,N/A,3,checked', '2024-01-03,,2,4,'),
    );
    expect(rows).toEqual(['2024-01-02 NA 1.5', '2024-01-02 LOW 3', '2024-01-03 0700 2', '2024-01-03 LOW 4']);
    expect(notes).toContainEqual(holding('2 cells with no close'));
    expect(warnings).toEqual([holding('they hold no numbers: "Remarks"')]);
  });

  test('report a bad cell under its security, and a security that comes twice', async () => {
    expect(await errorsOf(lines(',A,B', '2024-01-02,1,2', '2024-01-03,1,-2'))).toEqual([holding('line 3, column B')]);
    expect(await errorsOf(lines('Date,A,A', '2024-01-02,1,2'))).toEqual([holding('The header has "A" twice')]);
  });

  test('are refused if they are weekly bars', async () => {
    const mondays = ['01-01', '01-08', '01-15', '01-22', '01-29', '02-05'].map((day) => `2024-${day},1,2`);
    expect(await errorsOf(lines('Date,A,B', ...mondays))).toEqual([holding('weekly bars')]);
  });
});
