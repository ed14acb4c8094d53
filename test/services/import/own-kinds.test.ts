import { csv, refusal, scratchStore, SECURITIES } from './scratch-store';

const db = scratchStore();

const WEIGHTS = 'index,date,security,weight';
const HOLDINGS = { 'fund.csv': csv('index,date,security,shares', 'FUND,2024-01-02,AAA,10', 'FUND,2024-01-02,BBB,20') };

test('a day of weights is corrected, reverted and withdrawn as a whole', async () => {
  await db.load({ ...SECURITIES, 'w.csv': csv(WEIGHTS, 'MINE,2024-01-02,AAA,60%', 'MINE,2024-01-02,BBB,0.4') });
  await db.load({ 'w.csv': csv(WEIGHTS, 'MINE,2024-01-02,AAA,0.6') });
  expect(await db.rows('weights')).toEqual(['MINE,2024-01-02,AAA,0.6']);
  expect(await db.touched(2)).toEqual({ weights: { MINE: '2024-01-02' } });
  await db.revert(2);
  expect(await db.rows('weights')).toEqual(['MINE,2024-01-02,AAA,0.6', 'MINE,2024-01-02,BBB,0.4']);
  await db.withdraw({ 'w.csv': csv('index,date', 'MINE,2024-01-02') }, { kind: 'weights' });
  expect(await db.rows('weights')).toEqual([]);
});

test('a file that fits both shares and holdings stays shares, with a note, unless a flag says otherwise', async () => {
  const notes: string[] = [];
  await db.load({ ...SECURITIES, ...HOLDINGS }, {}, { note: ({ cause }) => void notes.push(cause) });
  expect(notes).toContain('The file is read as shares, and fits holdings too.');
  expect(await db.rows('holdings')).toEqual([]);

  await db.load(HOLDINGS, { kind: 'holdings' });
  await db.load({ 'f.csv': csv('date,security,shares', '2024-01-03,AAA,5') }, { set: { index: 'FUND' } });
  expect(await db.rows('holdings')).toEqual([
    'FUND,2024-01-02,AAA,10',
    'FUND,2024-01-02,BBB,20',
    'FUND,2024-01-03,AAA,5',
  ]);
  await db.revert(2);
  expect(await db.rows('holdings')).toEqual(['FUND,2024-01-03,AAA,5']);
});

test('an attribute is a number or a text, of a company or of a security', async () => {
  await db.load({
    ...SECURITIES,
    'a.csv': csv(
      'date;company;ticker;attribute;value',
      ...['carbon;1.234,50', 'women;35%', 'rating;R-1', 'code;0537'].map((cells) => `2024-01-02;AAA;A;${cells}`),
    ),
    'b.csv': csv('date,security,attribute,value', '2024-01-03,BBB,carbon,-7'),
  });
  expect(await db.rows('attributes')).toEqual([
    '2024-01-02,AAA,,carbon,1234.5',
    '2024-01-02,AAA,,code,0537',
    '2024-01-02,AAA,,rating,R-1',
    '2024-01-02,AAA,,women,0.35',
    '2024-01-03,,BBB,carbon,-7',
  ]);
  expect((await db.touched(1)).attributes).toEqual({ AAA: '2024-01-02', BBB: '2024-01-03' });
  expect(await db.warnings()).toEqual([]);
  await db.withdraw({ 'b.csv': csv('date,security,attribute', '2024-01-03,BBB,carbon') }, { kind: 'attributes' });
  expect(await db.rows('attributes')).toHaveLength(4);
});

test.each([
  [csv('date,company,security,attribute,value', '2024-01-02,AAA,AAA,x,1'), 'names both a company and a security'],
  [csv('date,attribute,value', '2024-01-02,x,1'), 'nearest to attributes, but lacks the column `security`'],
  [csv('series,date,rate', 'SOFR,2024-01-02,5.31'), '"5.31" is a yearly rate of 100% or more'],
  [csv(WEIGHTS, 'MINE,2024-01-02,CCC,1'), '"CCC" is not a known security'],
  [
    csv('index,from,company,decision,reason,to', 'MINE,2024-01-02,AAA,exclude,Fraud,2023-01-02'),
    'The override ends on 2023-01-02, before it starts on 2024-01-02.',
  ],
])('refuses %j', async (text, cause) => {
  expect(await refusal(db.load({ ...SECURITIES, 'bad.csv': text }))).toEqual([expect.stringContaining(cause)]);
});

test('an override of a company that no security belongs to raises a warning', async () => {
  await db.load({
    ...SECURITIES,
    'o.csv': csv('index,from,company,decision,reason', 'MINE,2024-01-02,aaa,exclude,Fraud'),
  });
  expect(await db.warnings()).toEqual(['UNKNOWN_COMPANY aaa']);
});

test('a wide table of prices may still have a column named Index', async () => {
  await db.load({
    'securities.csv': csv('security,currency', 'AAA,USD', 'Index,USD'),
    'wide.csv': csv('date,AAA,Index', '2024-01-02,10,1000'),
  });
  expect(await db.rows('prices')).toEqual(['2024-01-02,AAA,10', '2024-01-02,Index,1000']);
});
