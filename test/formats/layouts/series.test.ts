import { errorsOf, holding, lines, read, rowsOf } from '../read';

describe('wide attributes', () => {
  const kind = 'attributes';

  test('each cell that has a value is a row, and a figure stays as it is written', async () => {
    const file = lines(
      'date,company,carbon,rating,green_pct,Value',
      '2025-03-04,K,"1,200.5",AA,35,7',
      '2025-03-04,L,NA,0537,12%,',
    );
    expect(await rowsOf(file, { kind })).toEqual([
      '2025-03-04 K carbon 1200.5',
      '2025-03-04 K rating AA',
      '2025-03-04 K green_pct 35',
      '2025-03-04 K Value 7',
      '2025-03-04 L rating 0537',
      '2025-03-04 L green_pct 0.12',
    ]);
  });

  test('flags give the date, and rename or drop columns', async () => {
    const file = lines('Ticker,Name,Women on board', 'K,Kay,40');
    const options = { kind, set: { date: '2025-03-04' }, columns: { Name: '', 'Women on board': 'women%' } } as const;
    expect((await read(file, options)).kinds.attributes).toEqual({
      columns: ['date', 'security', 'attribute', 'value'],
      rows: ['2025-03-04 K women 0.4'],
    });
    expect(await errorsOf(file, { kind })).toEqual([holding('--set date=YYYY-MM-DD')]);
  });

  test('a long file stays long, and an attribute cannot head two columns', async () => {
    expect(await rowsOf(lines('date,company,attribute,value', '2025-03-04,K,a,1'), { kind })).toEqual([
      '2025-03-04 K a 1',
    ]);
    expect(await errorsOf(lines('date,company,a,a', '2025-03-04,K,1,2'), { kind })).toEqual([holding('"a" twice')]);
  });
});

test("FRED's interest rates are in per cent, even where all are below 1", async () => {
  expect(await rowsOf(lines('observation_date,SOFR', '2021-03-04,0.04', '2021-03-05,'))).toEqual([
    '2021-03-04 SOFR 0.0004',
  ]);
  expect(await rowsOf(lines('DATE,DGS10,ECBDFR', '2021-03-04,1.54,-0.50', '2021-03-05,.,-0.50'))).toEqual([
    '2021-03-04 DGS10 0.0154',
    '2021-03-04 ECBDFR -0.005',
    '2021-03-05 ECBDFR -0.005',
  ]);
  const other = lines('observation_date,IRSTCI01JPM156N', '2025-03-01,0.477');
  expect(await rowsOf(other, { kind: 'interest_rates', set: { series: 'YEN' } })).toEqual(['2025-03-01 YEN 0.00477']);
});

describe('index levels', () => {
  const NSE = lines(
    'Index Name,Index Date,Open Index Value,Closing Index Value,Change(%),Volume',
    'Kay 50,04-03-2025,-,1234.5,-.2,-',
    'Kay Next 50,04-03-2025,1,.75,1,500',
    'Kay Bonds,04-03-2025,-,-,-,-',
  );

  test("NSE's are day-first, and each has a code made of its name", async () => {
    expect((await read(NSE)).kinds).toEqual({
      index_levels: {
        columns: ['index', 'date', 'level'],
        rows: ['KAY_50 2025-03-04 1234.5', 'KAY_NEXT_50 2025-03-04 0.75'],
      },
    });
  });

  test('--set index picks one of them', async () => {
    expect(await rowsOf(NSE, { set: { index: 'KAY50' } })).toEqual(['KAY50 2025-03-04 1234.5']);
    expect(await rowsOf(NSE, { set: { index: 'K' }, columns: { 'Kay 50': 'K' } })).toEqual(['K 2025-03-04 1234.5']);
    expect(await errorsOf(NSE, { set: { index: 'K' } })).toEqual([holding('it has KAY_50 and KAY_NEXT_50')]);
  });

  test.each([
    ['Date,Open,High,Low,Close,Adj Close', '2025-03-04,1,1,1,5778.15,5000'],
    ['observation_date,SP500', '2025-03-04,5778.15'],
  ])('--kind reads a download of one index: %s', async (...file) => {
    const { kinds } = await read(lines(...file), { kind: 'index_levels', set: { index: 'B' } });
    expect(kinds.index_levels!.rows[0]!.split(' ').sort()).toEqual(['2025-03-04', '5778.15', 'B']);
  });
});
