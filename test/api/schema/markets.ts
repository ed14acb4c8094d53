import { calculate } from '../../../src/services/calculation/calculate';
import { importFiles } from '../../../src/services/import/import-files';
import type { Store } from '../../../src/store/connection/open-store';
import { writeFiles } from '../../support/files';
import { createTestStore } from '../../support/store';

type Files = Record<string, string>;

export async function publish(store: Store, files: Files, note?: string) {
  await importFiles(store, [writeFiles(files)]);
  await calculate(store, { note });
}

export async function publishedStore(files: Files, note?: string) {
  const store = await createTestStore();
  await publish(store, files, note);
  return store;
}

export function csv(...lines: string[]) {
  return `${lines.join('\n')}\n`;
}

export function definition(code: string, ...lines: string[]) {
  return csv(
    `code: ${code}`,
    'currency: USD',
    'base: { date: 2024-01-02, value: 1000 }',
    'weighting: market-cap',
    ...lines,
  );
}

/**
 * One week of the index WEEK, in dollars. BBB is in pence and half floated.
 *
 *   day     AAA           BBB                       CCC        value  divisor  level
 *   Tue 2   10 × 100      160p ÷ 0.8 × 500                     2000   2        1000
 *   Wed 3   11 × 100      160p ÷ 0.8 × 500                     2100   2        1050
 *   Thu 4   11 × 100      160p carried ÷ 0.5 × 500             2700   2        1350
 *   open    5.5 × 200     the same                  27 × 50    4050   3
 *   Fri 5   6 × 200       150p ÷ 0.5 × 500          30 × 50    4200   3        1400
 *   Mon 8   6.6 × 200     leaves                    33 × 50    2970   27/14    1540
 *   open    6.6 × 250                               leaves     1650   15/14
 */
export const WEEK: Files = {
  'week.yaml': definition('WEEK', 'name: One week', 'universe: FEW'),
  'securities.csv': csv(
    'security,date,currency,name,company,country,isin,sedol,ticker,icb',
    'AAA,,USD,Alpha Water,ALPHA,US,US0000000002,,ALW,65102030',
    'AAA,2024-01-05,USD,Alpha Hydro,ALPHA,US,US1111111118,,ALH,65102030',
    'BBB,,GBX,béta Wind and Water,,GB,,0000017,WATER,60102020',
    'CCC,2024-01-04,USD,,,US,,,,',
  ),
  'universes.csv': csv(
    'universe,security,from,to',
    'FEW,AAA,2024-01-02,',
    'FEW,BBB,2024-01-02,2024-01-05',
    'FEW,CCC,2024-01-05,2024-01-08',
  ),
  'shares.csv': csv(
    'date,security,shares,free_float',
    '2024-01-02,AAA,100,',
    '2024-01-02,BBB,1000,0.5',
    '2024-01-04,CCC,50,',
    '2024-01-09,AAA,250,',
  ),
  'prices.csv': csv(
    'date,security,close',
    ...['2024-01-02,AAA,10', '2024-01-02,BBB,160'],
    ...['2024-01-03,AAA,11', '2024-01-03,BBB,160'],
    ...['2024-01-04,AAA,11', '2024-01-04,CCC,27'],
    ...['2024-01-05,AAA,6', '2024-01-05,BBB,150', '2024-01-05,CCC,30'],
    ...['2024-01-08,AAA,6.6', '2024-01-08,CCC,33'],
  ),
  'fx.csv': csv(
    'date,currency,per_usd',
    ...['2024-01-02,GBP,0.8', '2024-01-04,GBP,0.5'],
    ...['2024-01-02,CHF,0.9', '2024-01-03,CHF,0.99'],
    '2024-01-04,EUR,0.9',
  ),
  'actions.csv': csv('ex_date,security,type,new,old', '2024-01-05,AAA,split,2,1'),
  'dividends.csv': csv('ex_date,security,amount', '2024-01-03,AAA,0.2', '2024-01-06,CCC,0.54'),
  'withholding.csv': csv('date,country,rate', '2024-01-01,US,0.3'),
};

/**
 * TOP holds the two largest of MOTHER, capped at 60%. Every line has 100 shares.
 *
 *   launch, 2 January    PPP 80, QQQ 20, RRR 10, UNPICKED 5    PPP's factor is (0.6 ÷ 0.8) ÷ (0.4 ÷ 0.2) = 0.375
 *   review, February     RRR has risen to 40 and replaces QQQ  PPP's factor is (0.6 ÷ 2/3) ÷ (0.4 ÷ 1/3) = 0.75
 *
 * PRICELESS waits for a price, ELSEWHERE holds only FOREIGN, and FUTURE has not launched.
 */
export const FAMILY: Files = {
  'mother.yaml': definition('MOTHER', 'name: Mother of all', 'universe: BROAD', 'calendar: HOME'),
  'top.yaml': definition(
    'TOP',
    'name: Top two',
    'parent: MOTHER',
    'calendar: HOME',
    'reviews: [{ months: [2], cutOff: first friday, prices: second friday, implemented: third friday }]',
    'cappings: [{ months: [8], prices: second friday, implemented: third friday }]',
    'selection: { count: 2, enterAt: 2, leaveAt: 3, reserve: 1 }',
    'capping: { method: single, limit: 60% }',
  ),
  'elsewhere.yaml': definition('ELSEWHERE', 'name: Somewhere else', 'universe: ABROAD'),
  'future.yaml': definition('FUTURE', 'name: Yet to come', 'universe: BROAD').replace('2024-01-02', '2030-01-02'),
  'securities.csv': csv(
    'security,currency,isin',
    ...['PPP,USD,US0000000003', 'QQQ,USD,', 'RRR,USD,', 'UNPICKED,USD,', 'FOREIGN,USD,US1111111119'],
    'PRICELESS,USD,',
  ),
  'universes.csv': csv(
    'universe,security,from',
    ...['PPP', 'QQQ', 'RRR', 'UNPICKED'].map((security) => `BROAD,${security},2024-01-02`),
    'ABROAD,FOREIGN,2024-01-02',
    'BROAD,PRICELESS,2024-01-02',
  ),
  'shares.csv': csv(
    'date,security,shares',
    ...['PPP', 'QQQ', 'RRR', 'UNPICKED', 'FOREIGN'].map((security) => `2024-01-02,${security},100`),
  ),
  'prices.csv': csv(
    'date,security,close',
    ...['PPP,80', 'QQQ,20', 'RRR,10', 'UNPICKED,5', 'FOREIGN,7'].map((price) => `2024-01-02,${price}`),
    '2024-02-01,RRR,40',
    ...['PPP,88', 'QQQ,20', 'RRR,44', 'UNPICKED,5', 'FOREIGN,7'].map((price) => `2024-04-03,${price}`),
  ),
  'dividends.csv': csv('ex_date,security,amount', '2024-03-01,PPP,1'),
  'holidays.csv': csv('calendar,date', 'HOME,2024-08-16'),
};
