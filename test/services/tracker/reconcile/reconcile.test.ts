import { reconcile, type ReconcileOptions } from '../../../../src/services/tracker/reconcile/reconcile';
import type { Store } from '../../../../src/store/connection/open-store';
import { trackerFile } from '../../../formats/tracker/samples';
import { writeFiles } from '../../../support/files';
import { smallMarket, written } from '../small-market';

let store: Store;
let tracker: string;
let rates: string;
beforeAll(async () => {
  store = await smallMarket();
  [tracker, rates] = Object.values(await written(store, { code: 'TST', days: '2024-03-05' })) as [string, string];
});
afterAll(() => store.close());

async function breaksIn(text: string, options?: ReconcileOptions) {
  const { files } = await reconcile(store, [writeFiles({ 'theirs.csv': text })], options);
  return files[0]!.breaks.map(({ section, subject, field, theirs, ours }) =>
    [section, subject, field, theirs, ours].join(' | '),
  );
}

test.each(['TST', 'CAP', 'INEUR'])("%s's own files have no breaks, from the launch to the next open", async (code) => {
  const files = await written(store, { code, days: { to: '2024-03-11' } });
  expect((await reconcile(store, [writeFiles(files)])).files.map(({ breaks }) => breaks)).toEqual(Array(11).fill([]));
});

test.each([
  ['TST,3,3,2250', 'TST,3,4,2250', 'TRACK01 | TST | New Number of Constituents | 4 | 3'],
  ['1550.000000', '1550.000010', 'TRACK01 | TST | New Market Capitalisation | 1550.000010 | 1550.000000'],
  ['19.928571', '19.935000', 'TRACK01 | TST | New Divisor / Previous Divisor | 0.886000000000 | 0.885714285714'],
  [',0.120\n', ',0.121\n', 'TRACK01 | TST | XD Adjustment Value | 0.121 | 0.120'],
  [',20000000,', ',20000001,', 'TRACK02 | AAA | New Shares In Issue | 20000001 | 20000000'],
  ['0.500000,10.000000', '0.500000,10.000001', 'TRACK02 | CCC | Adjusted Price | 10.000001 | 10.000000'],
  ['60.000000,IC', '61.000000,IC', 'TRACK02 | BBB | New Investability Weight | 61.000000 | 60.000000'],
  [',SB,', ',CI,', 'TRACK02 | AAA | Amendment Code | CI | SB'],
  [',GER,', ',FRA,', 'TRACK02 | CCC | Country Code | FRA | GER'],
  [/^DDD.*\n/m, '', 'TRACK02 | DDD | row | missing | CA'],
  [/^DDD.*\n/m, '$&P9,Fir,,,,,USD,TST,,,,,,,,,,CD,\n', 'TRACK02 | P9 | row | CD | missing'],
  [',4.000000,', ',4.100000,', 'TRACK03 | BBB | Dividend Amount | 4.100000 | 4.000000'],
  ['05/03/2024,4', '04/03/2024,4', 'TRACK03 | BBB | Ex-Dividend Date | 04/03/2024 | 05/03/2024'],
  [/^BBB.*,F,\n/m, '', 'TRACK03 | BBB | row | missing | 4 GBX'],
])('changing %s to %j gives exactly that break', async (from, to, expected) => {
  expect(await breaksIn(tracker.replace(from, to))).toEqual([expected]);
});

test('a capping factor is read from the notes', async () => {
  const [text] = Object.values(await written(store, { code: 'CAP', days: '2024-03-07' }));
  expect(await breaksIn(text!.replace('to 0.5', 'to 0.6'))).toEqual(['TRACK02 | EEE | New capping factor | 0.6 | 0.5']);
});

test("a provider's own codes, names, units, order and empty fields are no breaks", async () => {
  const theirs = trackerFile('05/03/2024 (C) Example', {
    levels: ['THEIRS,Their name,3,3,2250,1550,7000000,6200000,0.12'],
    amendments: [
      'P2,Birch plc,,GB0000000025,UK,XL,GBP,THEIRS,,,5,,,,,50,60,IC,Float',
      'DDD,,,,SI,,USD,THEIRS,,,,,50,0,10000000,,50,CA,',
      'P1,Alder,0000011,,USA,,USD,THEIRS,,60101010,100,0.5,50,,20000000,,,SB,',
      'CCC,,,,,,,THEIRS,,,,,10,,0,,,CD,',
    ],
    dividends: ['P2,,0000022,,,,,,,05/03/2024,0.04,GBP,THEIRS,0.120,F,'],
  });
  expect(await breaksIn(theirs, { index: 'TST' })).toEqual([]);
});

test('a tolerance lets through its own measure, up to its size', async () => {
  const altered = tracker.replace(',20000000,', ',20020000,');
  expect(await breaksIn(altered, { tolerances: { shares: '0.001' } })).toEqual([]);
  expect(await breaksIn(altered, { tolerances: { shares: '0.0009', price: '1' } })).toHaveLength(1);
});

test('rates are compared by currency', async () => {
  expect(await breaksIn(rates.replace('0.800000', '0.800001').replace('EUR', 'CHF'))).toEqual([
    'WIXR | CHF | row | 1 | missing',
    'WIXR | GBP | USD Exchange Rate | 0.800001 | 0.800000',
    'WIXR | EUR | row | missing | 1',
  ]);
});

test('a file that cannot be compared is an error, and never a pass', async () => {
  await expect(breaksIn(tracker.replace('05/03/2024 ', '05/04/2024 '))).rejects.toThrow(
    /theirs.csv: TST has no tracker file for 2024-04-05/,
  );
  await expect(breaksIn(tracker.replace('2250.000000', 'x'))).rejects.toThrow(
    /^The files could not be compared:\n.*line 7.*"x" is not a number/,
  );
});
