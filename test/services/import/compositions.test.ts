import { describeProblem } from '../../../src/formats/records';
import type { ImportOptions } from '../../../src/services/import/types';
import { csv, refusal, scratchStore } from './scratch-store';

const db = scratchStore();

const ISHARES_HEADER =
  'Ticker,Name,Asset Class,Market Value,Weight (%),Shares,Price,Location,Exchange,Currency,FX Rate,Market Currency';
const ishares = (...rows: string[]) =>
  csv(
    'iShares Trial ETF',
    'Fund Holdings as of,"Mar 04, 2025"',
    'Inception Date,"May 06, 2011"',
    '\u00A0',
    ISHARES_HEADER,
    ...rows,
    '\u00A0',
    '"Holdings are subject to change, and this notice\nruns over two lines."',
  );
const ISHARES = ishares(
  'KAY,KAY GOLD LTD,Equity,"1,500.00",15.00,500.00,3.00,Australia,Asx,USD,1.50,AUD',
  'KAY,KAY CORP,Equity,"6,000.00",60.00,"1,000.00",6.00,United States,NYSE,USD,1.00,USD',
  'LEEB,LEE INC CLASS B,Equity,"1,200.00",12.00,40.00,30.00,United States,NYSE,USD,1.00,USD',
  'NA,NORTH BANK,Equity,800.00,8.00,10.00,80.00,Canada,Toronto,USD,1.40,CAD',
  'EM.,EM PLC,Equity,0.40,0.00,1.00,0.40,United Kingdom,London,USD,0.75,GBP',
  'USD,USD CASH,Cash,-100.00,-1.00,-100.00,100.00,United States,-,USD,1.00,USD',
  'QQH5,TRIAL MINI MAR 25,Futures,0.00,0.00,2.00,900.00,-,Futures Market,USD,1.00,USD',
);
const STOXX = csv(
  'Date,Index_Symbol,Index_Currency,Index_Close,ISIN,RIC,Instrument_Name,Country,Currency,Shares,Free_Float,Capfactor,Weightfactor,Close_unadjusted_local,FX_local_to_Index_Currency,Weight',
  '2025-03-04,TRLP,EUR,250.5,US0378331005,KAY.N,Kay Corp.,US,USD,1000,0.5,0.25,,6,0.8,40',
  '2025-03-04,TRLP,EUR,250.5,GB0002634946,EM.L,Em,GB,GBP,300,1,1,,2.5,1.2,60',
);
const SECURITIES = csv(
  'security,currency,name,country,ticker,isin',
  'K1,USD,Kay Corporation,US,KAY,US0378331005',
  'LEE.B,USD,,,,',
  'E1,GBX,Em plc,GB,EM,GB0002634946',
);

async function load(files: Record<string, string>, options: ImportOptions = { set: { index: 'F' } }) {
  const said: string[] = [];
  const say = (problem: any) => void said.push(describeProblem(problem));
  await db.load(files, options, { note: say, warning: say });
  return said.join('\n');
}
const without = (prefix: string, rows: string[]) => rows.map((row) => row.replace(prefix, ''));
const weights = async (date = '2025-03-04') => without(`F,${date},`, await db.rows('weights'));
const holdings = async (date = '2025-03-04') => without(`F,${date},`, await db.rows('holdings'));
const currencies = async () => (await db.rows('securities')).map((row) => row.replace(/,[^,]*,(\w+).*/, ' $1'));

test("an iShares fund's equities are found among the securities, or created in their own currencies", async () => {
  const said = await load({ 'fund.csv': ISHARES, 's.csv': SECURITIES });
  // 0.40 weighs 60% × 0.40 ÷ 6,000.
  expect(await weights()).toEqual(['E1,0.00004', 'K1,0.6', 'KAY.AU,0.15', 'LEE.B,0.12', 'NA,0.08']);
  expect(await holdings()).toEqual(['E1,1', 'K1,1000', 'KAY.AU,500', 'LEE.B,40', 'NA,10']);
  expect(await currencies()).toEqual(['E1 GBX', 'K1 USD', 'KAY.AU AUD', 'LEE.B USD', 'NA CAD']);
  expect([await db.rows('shares'), await db.rows('prices')]).toEqual([[], []]);
  expect(said).toContain('Left out, as not equities: 2 rows, "USD CASH" and "TRIAL MINI MAR 25".');
  expect((await db.load({ 'fund.csv': ISHARES }, { set: { index: 'F' } })).revision).toBeUndefined();
});

test('in an empty store it creates them all, and price files may be named after them', async () => {
  const said = await load({ 'fund.csv': ISHARES, 'KAY.csv': csv('Date,Close', '2025-03-04,6') });
  expect(await currencies()).toEqual(['EM. GBP', 'KAY USD', 'KAY.AU AUD', 'LEEB USD', 'NA CAD']);
  expect(await db.rows('prices')).toEqual(['2025-03-04,KAY,6']);
  expect(said).toContain('not in the unit of EM. (GBP)');
  await db.withdraw({ 'fund.csv': ISHARES }, { set: { index: 'F' } });
  expect([await weights(), await holdings()]).toEqual([[], []]);
});

test('two companies with one ticker in one currency stay apart, and two lots of one line are added up', async () => {
  const sun = (name: string, country: string, weight: number, exchange = 'X') =>
    `SUN,${name},Equity,${weight},${weight},${weight},1,${country},${exchange},USD,0.9,EUR`;
  const file = ishares(
    sun('SOLEIL SA', 'France', 50),
    sun('BANCO SOL', 'Spain', 30),
    sun('BANCO SOL', 'Spain', 20, 'Y'),
  );
  expect(await refusal(load({ 'f.csv': file, 's.csv': csv('security,currency', 'SUN,EUR') }))).toContainEqual(
    expect.stringContaining('SUN (SOLEIL SA) and SUN (BANCO SOL) could each be SUN.'),
  );
  await load({ 'f.csv': file, 's.csv': csv('security,currency,country', 'SUN,EUR,FR') });
  expect([await weights(), await holdings()]).toEqual([
    ['SUN,0.5', 'SUN.ES,0.5'],
    ['SUN,50', 'SUN.ES,50'],
  ]);
});

test("a SPDR fund's cash has an identifier, and its weights have no sign", async () => {
  const file = csv(
    'Fund Name:,SPDR Trial ETF,,,,,',
    'Holdings:,As of 04-Mar-2025,,,,,',
    'Name,Ticker,Identifier,SEDOL,Weight,Shares Held,Local Currency',
    'KAY CORP,KAY2,037833100,2046251,0.9,700,USD',
    'US DOLLAR,-,999USDZ92,-,0.2,55,USD',
    'TRIAL EMINI MAR25,QQH5,ADI2BCD34,-,0.1,3,USD',
    'FIRST CASH INC,CASH,30000A101,2000019,0.5,30,USD',
    ',,,,,,',
    'Past performance is no guide.,,,,,,',
  );
  await load({ 'fund.csv': file, 's.csv': SECURITIES });
  expect([await weights(), await holdings()]).toEqual([
    ['CASH,0.005', 'K1,0.009'],
    ['CASH,30', 'K1,700'],
  ]);
});

test("a Vanguard fund's first table is read, and a new line takes its market's currency, with a warning", async () => {
  const file = csv(
    'Holdings details',
    'Equity,as of 03/02/2025',
    ',SEDOL,HOLDINGS,TICKER,% OF FUNDS*,COUNTRY,SECURITYDEPOSITORYRECEIPTTYPE,MARKET VALUE*,SHARES',
    ',2046251,Kay Corp,KAY,80.00%,US,---,"$8,000.00","1,000"',
    ',6000011,Han Co,004410,19.00%,KR,---,"$1,900.00",20',
    ',6000022,Oak KK,1333,<0.01%,JP,---,$0.50,1',
    ',6000033,Volga-ADR,VLG,<0.01%,GB,ADR,---,9',
    'Short-term reserves,as of 03/02/2025',
    ',SEDOL,HOLDINGS,TICKER,% OF FUNDS*,MARKET VALUE*',
    ',---,Euro,EUR,<0.01%,-$5.00',
  );
  const said = await load({ 'fund.csv': file, 's.csv': SECURITIES });
  expect(await weights('2025-03-02')).toEqual(['004410,0.19', '1333,0.00005', 'K1,0.8', 'VLG,0']);
  expect(said).toContain("the market's is taken for 004410 (KRW), 1333 (JPY) and VLG (USD)");
});

test("an Invesco fund's date is month-first, and its own ticker is no member", async () => {
  const file = csv(
    'Fund Ticker,Security Identifier,Holding Ticker,Shares/Par Value,MarketValue,Weight,Name,Class of Shares,Date',
    'TRL,50000B101,LEEB ,"1,500","9,000.00",90.000,Lee Inc,Common Stock,03/04/2025',
    'TRL,50000B200,LEEA ,25,950.00,9.500,Lee Inc,Common Stock,03/04/2025',
    'TRL,CASHUSD00,-CASH- ,50,50.00,0.500,Cash & Equivalents,,03/04/2025',
  );
  await load({ 'fund.csv': file, 's.csv': SECURITIES }, { set: { index: 'F' } });
  expect([await weights(), await holdings()]).toEqual([
    ['LEE.B,0.9', 'LEEA,0.095'],
    ['LEE.B,1500', 'LEEA,25'],
  ]);
  const foreign = file.replace('50000B200,LEEA ,25,950.00,9.500,Lee', '6000022,1333 JP,25,950.00,9.500,Oak');
  expect(await refusal(load({ 'fund.csv': foreign }))).toEqual([expect.stringContaining('does not give its currency')]);
});

test('a STOXX composition gives holdings, closes in our units, rates and the level', async () => {
  const said = await load({ 'index.csv': STOXX, 's.csv': SECURITIES });
  expect([await weights(), await holdings()]).toEqual([
    ['E1,0.6', 'K1,0.4'],
    ['E1,300,1,1', 'K1,1000,0.5,0.25'],
  ]);
  expect(await db.rows('prices')).toEqual(['2025-03-04,E1,250', '2025-03-04,K1,6']);
  // A dollar is 0.8 euros, and a pound 1.2.
  expect(await db.rows('fx')).toEqual(['2025-03-04,EUR,0.8', `2025-03-04,GBP,0.${'6'.repeat(33)}7`]);
  expect(await db.rows('index_levels')).toEqual(['F,2025-03-04,250.5']);
  expect(said).toContain('base: { date: 2025-03-04, value: 250.5 }');
});

test('--kind takes one part of it, and an index weighted by units holds those', async () => {
  const byUnits = STOXX.replace('1000,0.5,0.25,,', ',,1,77,').replace('300,1,1,,', ',,0.5,88,');
  await load({ 'index.csv': byUnits }, { kind: 'holdings' });
  expect(await db.rows('holdings')).toEqual(['TRLP,2025-03-04,EM,88,,0.5', 'TRLP,2025-03-04,KAY,77,,1']);
  expect([await db.rows('weights'), await db.rows('prices'), await db.rows('fx')]).toEqual([[], [], []]);
});

test('as a universe it gives memberships, shares and factors', async () => {
  await load({ 'index.csv': STOXX, 's.csv': SECURITIES }, { set: { universe: 'U' } });
  expect(await db.rows('universes')).toEqual(['U,E1,2025-03-04', 'U,K1,2025-03-04']);
  expect(await db.rows('shares')).toEqual(['2025-03-04,E1,300,1', '2025-03-04,K1,1000,0.5']);
  expect(await db.rows('capping_factors')).toEqual(['2025-03-04,U,E1,1', '2025-03-04,U,K1,0.25']);
  expect(await db.rows('holdings')).toEqual([]);
});

test.each([
  ['--set date=YYYY-MM-DD', ISHARES.replace(/Fund Holdings.*\n/, '')],
  ['column Weight (%): "many" is not a number', ISHARES.replace('60.00', 'many')],
  ['The file seems to be cut off', ISHARES.slice(0, ISHARES.indexOf(',Canada'))],
  ['lists both TRLP and OTHER', STOXX.replace(/TRLP(?!.*\n.)/, 'OTHER')],
])('a damaged file is refused: %s', async (cause, file) => {
  expect(await refusal(load({ 'f.csv': file }))).toEqual([expect.stringContaining(cause)]);
});
