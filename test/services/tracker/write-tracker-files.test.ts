import { readdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { AMENDMENT_CODES } from '../../../src/formats/tracker/sections';
import { writeTrackerFiles } from '../../../src/services/tracker/write-tracker-files';
import type { Store } from '../../../src/store/connection/open-store';
import { trackerFile } from '../../formats/tracker/samples';
import { writeFiles } from '../../support/files';
import { definition, publish, smallMarket, written } from './small-market';

let store: Store;
beforeAll(async () => (store = await smallMarket()));
afterAll(() => store.close());

async function rowsOf(code: string, days: string, pattern: RegExp, knownAt?: string) {
  const [text] = Object.values(await written(store, { code, days, knownAt }));
  return text!.split('\n').filter((row) => pattern.test(row));
}

test('a day has a tracker file and a rates file', async () => {
  // CCC leaves at half its close, so the index is worth 1,750 before and 1,000 + 300 + 250 after.
  // The previous capitalisation is yesterday's, 100 × 22.5, though a line leaves at a loss of 500.
  // The divisor is 22.5 × 1,550 ÷ 1,750, and the XD is 0.04 ÷ 0.8 × 80 × 0.6 over that.
  const files = await written(store, { code: 'TST', days: '2024-03-05', operator: 'Example Indices' });
  expect(files).toEqual({
    'tstt0503.csv': trackerFile('05/03/2024 Example Indices', {
      levels: ['TST,Test TST,3,3,2250.000000,1550.000000,22.500000,19.928571,0.120'],
      amendments: [
        'AAA,"Alder, Inc",0000011,US0000000010,USA,NYS,USD,TST,0537,0537,100.000000,0.500000,50.000000,10000000,20000000,100.000000,100.000000,SB,split: 2 shares replace 1',
        'CCC,Cedar,,,GER,,EUR,TST,,,20.000000,0.500000,10.000000,40000000,,100.000000,,CD,"delisted on 2024-03-05, at 10"',
        "BBB,'=Birch,0000022,GB0000000025,UK,LON,GBX,TST,7535,7535,500.000000,1.000000,500.000000,80000000,80000000,50.000000,60.000000,IC,investability changed from 50% to 60%",
        'DDD,Damson,,,SI,,USD,TST,,,50.000000,1.000000,50.000000,,10000000,,50.000000,CA,it is a member of ALL',
      ],
      dividends: ["BBB,'=Birch,0000022,GB0000000025,UK,LON,7535,80000000,60.00,05/03/2024,4.000000,GBX,TST,0.120,F,"],
    }),
    'WIXR.0503.csv': `05/03/2024 Example Indices
Exchange Rate Service

Date,ISO Currency Code,USD Exchange Rate
05/03/2024,EUR,1.000000
05/03/2024,GBP,0.800000
05/03/2024,USD,1.000000
XXXXXXXXXX
`,
  });
});

test('an index in euros has the same figures, since the file is in USD', async () => {
  for (const day of ['2024-03-05', '2024-03-06', '2024-03-08']) {
    const figures = async (code: string) => (await rowsOf(code, day, RegExp(`^${code},`)))[0]!.split(',').slice(2);
    expect(await figures('INEUR')).toEqual(await figures('TST'));
  }
});

test('the launch day adds every line to an empty index', async () => {
  expect(await rowsOf('TST', '2024-03-04', /^(TST|CCC),/)).toEqual([
    'TST,Test TST,0,3,0.000000,2250.000000,0.000000,22.500000,0.000',
    'CCC,Cedar,,,GER,,EUR,TST,,,,,20.000000,,40000000,,100.000000,CA,At launch: it is a member of ALL',
  ]);
});

test('a range goes into a folder for each year, and every amendment code is written', async () => {
  const files = await written(store, { code: 'TST', days: { from: '2024-03-07' } });
  expect(Object.keys(files)).toEqual(
    ['tstt0703', 'WIXR.0703', 'tstt0803', 'WIXR.0803'].map((name) => `2024/${name}.csv`),
  );
  const all = [await written(store, { code: 'TST', days: {} }), await written(store, { code: 'CAP', days: {} })];
  const text = all.flatMap(Object.values).join('');
  expect(AMENDMENT_CODES.filter((code) => !text.includes(`,${code},`))).toEqual([]);
});

test('housekeeping rows give what they replace', async () => {
  const tails = (rows: string[]) => rows.map((row) => row.split(',').slice(17).join(','));
  const rows = await rowsOf('TST', '2024-03-06', /,(NC|SC|CS|MC),/);
  expect(tails(rows)).toEqual(['NC,"Alder, Inc"', 'SC,0000011', 'CS,000000018', 'MC,ALD']);
  expect((await rowsOf('TST', '2024-03-06', /,SS,/))[0]).toContain(
    'AAA,Aspen,0000033,US0000000010,USA,NYS,USD,TST,0537,0573,',
  );
  // USD 41 at 0.75.
  expect((await rowsOf('TST', '2024-03-07', /,CU,/))[0]).toMatch(/,GBP,TST,,,30.750000,1.000000,30.750000,.*,CU,USD$/);
});

test('a spun-off line shows the factor that it inherits, and Slovenia is not Singapore', async () => {
  // AAA is capped from 1,000 to 40%, which leaves BBB 20% for its 250: a factor of (40 ÷ 1,000) ÷ (20 ÷ 250).
  const rows = await rowsOf('CAP', '2024-03-07', /^EEE,/);
  expect(rows.map((row) => row.split(',').slice(4, 18).join())).toEqual([
    'SVN,,USD,CAP,,,,,10.000000,,12500000,,100.000000,CA',
    'SVN,,USD,CAP,,,10.000000,1.000000,10.000000,12500000,12500000,100.000000,100.000000,SW',
  ]);
  expect(rows[1]).toMatch(/,Capping factor from 1 to 0.5$/);
});

test("the next open has its weekend's dividend, and no rates", async () => {
  const files = await written(store, { code: 'TST', days: 'next-open' });
  expect(Object.keys(files)).toEqual(['tstt1103.csv']);
  expect(files['tstt1103.csv']).toContain('DDD,Damson,,,SI,,,13000000,50.00,09/03/2024,1.000000,GBP,TST,');
  expect(await written(store, { code: 'TST', days: '2024-03-11' })).toEqual(files);
});

test.each([
  ['TST', '2024-03-01', 'TST has no tracker file for 2024-03-01: it launched on 2024-03-04.'],
  [
    'TST',
    '2024-03-09',
    'TST has no tracker file for 2024-03-09: that is no calculation day. The nearest are 2024-03-08 and 2024-03-11.',
  ],
  [
    'TST',
    '2024-03-12',
    'TST has no tracker file for 2024-03-12: it is calculated to 2024-03-08, and its next open is 2024-03-11. Import later prices and calculate.',
  ],
  ['NONE', '2024-03-05', 'No index "NONE" is published. The indices are CAP, INEUR, TST.'],
])('%s on %s is refused', (code, days, message) => expect(written(store, { code, days })).rejects.toThrow(message));

test('if one file cannot be written, none is', async () => {
  const out = writeFiles();
  symlinkSync(join(writeFiles({ 'other.csv': '' }), 'other.csv'), join(out, 'WIXR.0503.csv'));
  await expect(writeTrackerFiles(store, { code: 'TST', days: '2024-03-05', out })).rejects.toThrow(
    'not an ordinary file',
  );
  expect(readdirSync(out)).toEqual(['WIXR.0503.csv']);
});

test('an earlier publication keeps its files, and a divisor that rounds away is warned of', async () => {
  await publish(store, {
    'dividends.csv': 'ex_date,security,amount,code\n2024-03-05,BBB,8,F',
    'few.yaml': definition('FEW', 'currency: USD').replace('market-cap', 'price'),
  });
  const xd = async (knownAt?: string) => (await rowsOf('TST', '2024-03-05', /^TST,/, knownAt))[0]!.split(',').at(-1);
  expect([await xd(), await xd('1')]).toEqual(['0.241', '0.120']);
  // One share of each is worth 100 + 6.25 + 25.
  const { warnings } = await writeTrackerFiles(store, { code: 'FEW', days: '2024-03-04', out: writeFiles() });
  expect(warnings).toEqual([
    'Six places round the divisor in USD millions from 0.0000013125 to 0.000001. `groundrules export levels` gives it in full.',
  ]);
});
