import { errorsOf, holding, lines, read, rowsOf } from '../read';

const set = { universe: 'U' };

test('a history of whole memberships gives each spell', async () => {
  const file = lines('date,tickers', '2025-05-05,"K,L"', '2025-02-03,"K,L,M-202503"', '2025-03-03,K', '2025-03-04,K');
  expect((await rowsOf(file, { set })).sort()).toEqual([
    'U K 2025-02-03 -',
    'U L 2025-02-03 2025-03-02',
    'U L 2025-05-05 -',
    'U M-202503 2025-02-03 2025-03-02',
  ]);
  expect(await errorsOf(file)).toEqual([holding('--set universe=NAME')]);
  expect(await errorsOf(file + lines('2025-03-04,L'), { set })).toEqual([holding('has other members on line 5')]);
});

test("Wikipedia's list gives memberships, and securities if it has their currency", async () => {
  const file = lines(
    'Symbol,Security,GICS Sector,Date added,CIK',
    'K.A,Kay (Class A),Energy,1999-01-04,42',
    'K.B,Kay (Class B),Energy,2025-03-04,42',
  );
  const members = ['U K.A 1999-01-04', 'U K.B 2025-03-04'];
  expect(await rowsOf(file, { set })).toEqual(members);
  expect(await rowsOf(file, { set: { ...set, currency: 'usd' } })).toEqual([
    'K.A USD Kay (Class A) 42 K.A',
    'K.B USD Kay (Class B) 42 K.B',
    ...members,
  ]);
  expect(await errorsOf(file)).toEqual([holding('--set universe=NAME')]);
  for (const footer of ['Total,,,,', 'Total,2,,,', 'Source: Wikipedia,,,,'])
    expect(await rowsOf(file + lines(footer), { set: { ...set, currency: 'USD' } })).toHaveLength(4);
});

test.each([[['local', 'local']], [['USD', 'local']]])(
  'closes whose currency is given as %j load, with a warning',
  async (words) => {
    const { rows, warnings } = await read(
      lines('date,security,close,currency', ...words.map((word, at) => `2025-03-04,K${at},5,${word}`)),
    );
    expect([rows, warnings]).toEqual([['2025-03-04 K0 5', '2025-03-04 K1 5'], [holding('"local"')]]);
  },
);

test.each([
  ['an iShares fund', 'Ticker,Name,Asset Class,Weight (%),Shares,Price,Currency,Market Currency'],
  ['a SPDR fund', 'Name,Ticker,Identifier,Weight,Shares Held,Local Currency'],
  ['a Vanguard fund', ',SEDOL,HOLDINGS,TICKER,% OF FUNDS*,SHARES'],
  ['an Invesco fund', 'Fund Ticker,Holding Ticker,Shares/Par Value,Weight,Date'],
])('a file of %s asks which index it is', async (source, header) => {
  const { errors, rows } = await read(lines('A title', header, header.replace(/[^,]+/g, '1')));
  expect([errors, rows]).toEqual([[expect.stringMatching(`${source}.*--set index=CODE`)], []]);
});

test('a STOXX composition gives its share counts, and says that the rest is left out', async () => {
  const file = lines('Date,Index_Symbol,ISIN,Shares,Free_Float,Capfactor', '2025-03-04,SX,K,900,0.5,0.25');
  const { rows, notes } = await read(file);
  expect([rows, notes[0]]).toEqual([['2025-03-04 K 900 0.5'], holding('read as shares alone')]);
});

test.each([
  ['security,currency,symbol,GICS Sector,CIK', 'K1,USD,K,Energy,42', 'K1 USD K'],
  ['date,security,shares,Stock Splits', '2025-03-04,K,900,2', '2025-03-04 K 900'],
  ['date,PAIR,RATE,K,L', '2025-03-04,1,,,', '2025-03-04 PAIR 1'],
])("%s is our own layout, although it has a vendor's headings", async (header, row, stored) => {
  expect(await rowsOf(lines(header, row))).toEqual([stored]);
});

test('--set supplies a column, and is checked like a cell', async () => {
  const file = lines('security,shares', 'K,500');
  expect(await rowsOf(file, { set: { date: '14/03/2025', free_float: '40%' } })).toEqual(['2025-03-14 K 500 0.4']);
  expect(await errorsOf(file, { set: { date: 'soon' } })).toEqual([holding('--set date: "soon" is not a date')]);
  expect(await rowsOf(lines('date,security,shares', '2025-03-04,K,5'), { set: { date: '2025-01-02' } })).toEqual([
    '2025-03-04 K 5',
  ]);
});

test('countries may be named, or given by their alpha-3 codes', async () => {
  const names = ['che', 'United Kingdom', 'Korea (South)', 'CURACAO', 'The Netherlands', 'U.S.A.'];
  const rows = await rowsOf(lines('date,country,rate', ...names.map((name) => `2025-03-04,${name},0`)));
  expect(rows.map((row) => row.split(' ')[1])).toEqual(['CH', 'GB', 'KR', 'CW', 'NL', 'US']);
});

test.each([
  ['ex_date,security,amount,basis', '2025-03-04,K,1', 'Old', 'old', 'gross'],
  ['universe,security,from,announced', 'U,K,2025-03-04', '2025-02-20', '2025-02-20', 'yes'],
  ['ex_date,security,type,amount,currency', '2025-03-04,K,capital_repayment,1', 'GBp', 'GBX', 'local'],
])(
  '%s: the last column is read, or ignored if it is about something else',
  async (header, row, cell, stored, other) => {
    const plain = row.replaceAll(',', ' ');
    expect(await rowsOf(lines(header, `${row},${cell}`))).toEqual([`${plain} ${stored}`]);
    const { rows, warnings } = await read(lines(header, `${row},${other}`));
    expect([rows, warnings]).toEqual([[plain], [holding('The column is ignored')]]);
  },
);
