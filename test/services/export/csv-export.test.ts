import { EXPORT_PAGE_ROWS, type ExportQuery, openExport } from '../../../src/services/export/csv-export';
import type { ExportKind } from '../../../src/services/export/export-kinds';
import { parseExportQuery } from '../../../src/services/export/parse-query';
import { findIndex, snapshotAt } from '../../../src/services/indices/find-index';
import type { Store } from '../../../src/store/connection/open-store';
import { definition, publish, smallMarket } from '../tracker/small-market';

let store: Store;
beforeAll(async () => (store = await smallMarket()));
afterAll(() => store.close());

async function exported(kind: ExportKind, query: ExportQuery, code = 'TST') {
  const csv = await openExport(await findIndex(await snapshotAt(store), code), kind, query);
  let text = '';
  for await (const piece of csv.text()) text += piece;
  const lines = text.trimEnd().split('\n');
  expect([csv.rows, csv.columns]).toEqual([lines.length - 1, lines[0]!.split(',').length]);
  return lines;
}

test('levels', async () => {
  expect(await exported('levels', parseExportQuery({ to: '2024-03-04', currency: 'gbp' }))).toEqual([
    'index,date,currency,price,total_return,net_total_return,xd_adjustment,market_cap,divisor,priced_share',
    'TST,2024-03-04,GBP,100.00000000,100.00000000,100.00000000,0.00000000,1800000000,18000000,1.000000000000',
  ]);
  expect((await exported('levels', parseExportQuery({ interval: 'week' })))[1]).toMatch(/^TST,2024-03-08,USD,/);
});

test('constituents, with a name that looks like a formula kept as text', async () => {
  expect(await exported('constituents', parseExportQuery({ asOf: '2024-03-04', at: 'next-open' }))).toEqual([
    'index,date,effective_date,security,name,isin,sedol,ticker,company,country,icb,currency,price,shares,investability_weight,capping_factor,market_cap,weight',
    'TST,2024-03-04,2024-03-05,AAA,"Alder, Inc",US0000000010,0000011,ALD,AAA,US,0537,USD,50,20000000,1,1,1000000000,0.645161290323',
    "TST,2024-03-04,2024-03-05,BBB,'=Birch,GB0000000025,0000022,,BBB,GB,7535,GBX,500,80000000,0.6,1,300000000,0.193548387097",
    'TST,2024-03-04,2024-03-05,DDD,Damson,,,,DDD,SG,,USD,50,10000000,0.5,1,250000000,0.161290322581',
  ]);
  expect(await exported('constituents', { asOf: '2020-01-01' })).toHaveLength(1);
});

test('dividends', async () => {
  // 2.4 ÷ (22.5 × 1,550 ÷ 1,750)
  expect(await exported('dividends', { to: '2024-03-05' })).toEqual([
    'index,ex_date,effective_date,security,name,isin,sedol,code,amount,currency,xd_adjustment,net_xd_adjustment',
    "TST,2024-03-05,2024-03-05,BBB,'=Birch,GB0000000025,0000022,F,4,GBX,0.12043011,0.12043011",
  ]);
});

test('changes, with a negative figure left as a number', async () => {
  const lines = await exported('changes', { from: '2024-03-05', to: '2024-03-05' });
  expect(lines[2]).toContain('TST,2024-03-05,CCC,Cedar,,,CD,delisting,EUR,20,10,40000000,,1,,1,,-500000000,');
});

test('an export longer than a page has every row once', async () => {
  const ids = Array.from({ length: EXPORT_PAGE_ROWS + 3 }, (_, at) => `S${10_000 + at}`);
  const table = (header: string, rest: string) => [header, ...ids.map((id) => `${id},${rest}`)].join('\n');
  await publish(store, {
    'wide.yaml': definition('WIDE', 'currency: USD', 'WIDE').replace('market-cap', 'price'),
    's.csv': table('security,currency', 'USD'),
    'p.csv': table('security,date,close', '2024-03-08,1'),
    'u.csv': table('security,universe,from', 'WIDE,2024-03-08'),
  });
  expect((await exported('changes', {}, 'WIDE')).slice(1).map((line) => line.split(',')[2])).toEqual(ids);
}, 60_000);
