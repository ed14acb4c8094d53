import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { calculate } from '../../../src/services/calculation/calculate';
import { importFiles } from '../../../src/services/import/import-files';
import { type TrackerRequest, writeTrackerFiles } from '../../../src/services/tracker/write-tracker-files';
import type { Store } from '../../../src/store/connection/open-store';
import { writeFiles } from '../../support/files';
import { queryData } from '../../support/graphql';
import { createTestStore } from '../../support/store';

export const definition = (code: string, more = 'currency: USD', universe = 'ALL') =>
  `code: ${code}\nname: Test ${code}\nbase: { date: 2024-03-04, value: 100 }\nuniverse: ${universe}\nweighting: market-cap\n${more}\n`;

/** At launch AAA is worth USD 1,000 million, BBB 250 and CCC 1,000, so the divisor is 22.5 million. */
export const START = {
  'tst.yaml': definition('TST'),
  'securities.csv': `security,currency,name,country,exchange,isin,sedol,cusip,ticker,icb
AAA,USD,"Alder, Inc",US,NYS,US0000000010,0000011,000000018,ALD,0537
BBB,GBX,=Birch,GB,LON,GB0000000025,0000022,,,7535
CCC,EUR,Cedar,DE,,,,,,
DDD,USD,Damson,SG,,,,,,`,
  'shares.csv': `date,security,shares,free_float
2024-03-01,AAA,10000000,1
2024-03-01,BBB,80000000,0.5
2024-03-01,CCC,40000000,1`,
  'universes.csv': 'universe,security,from\nALL,AAA,2024-03-01\nALL,BBB,2024-03-01\nALL,CCC,2024-03-01',
  'prices.csv': `date,AAA,BBB,CCC,DDD
2024-03-04,100,500,20,50
2024-03-05,50,500,,50
2024-03-06,47,510,,41
2024-03-07,40,,,33
2024-03-08,41,,,34`,
};

const RATES = `date,currency,per_usd
2024-03-04,GBP,0.8
2024-03-04,EUR,0.8
2024-03-05,EUR,1
2024-03-06,GBP,0.75`;

/** Between them, every amendment code. 11 March is the next open. */
const EVENTS = {
  'fx.csv': RATES,
  'eur.yaml': definition('INEUR', 'currency: EUR'),
  'cap.yaml': definition(
    'CAP',
    'currency: USD\ncapping: { method: single, limit: 40% }\nreviews: [{ months: [6], cutOff: first friday, prices: second friday, implemented: third friday }]',
  ),
  'more/securities.csv': `security,date,currency,name,country,exchange,isin,sedol,cusip,ticker,icb
EEE,,USD,Elder,SI,,,,,,
AAA,2024-03-06,USD,Aspen,US,NYS,US0000000010,0000033,000000026,ASP,0573
DDD,2024-03-07,GBP,Damson,SG,,,,,,`,
  'more/prices.csv': 'date,security,close\n2024-03-07,EEE,9\n2024-03-08,EEE,8',
  'more/shares.csv': `date,security,shares,free_float
2024-03-01,DDD,10000000,0.5
2024-03-05,BBB,80000000,0.6
2024-03-08,DDD,13000000.4,0.5`,
  'more/universes.csv': 'universe,security,from\nALL,DDD,2024-03-05\nALL,EEE,2024-03-07',
  'actions.csv': `ex_date,security,type,new,old,price,amount,other
2024-03-05,AAA,split,2,1,,,
2024-03-05,CCC,delisting,,,10,,
2024-03-06,AAA,rights,1,4,30,,
2024-03-06,DDD,scrip,1,4,,,
2024-03-06,BBB,consolidation,1,2,,,
2024-03-06,BBB,capital_repayment,,,,490,
2024-03-07,AAA,spin_off,1,2,10,,EEE
2024-03-07,BBB,suspension,,,300,,`,
  'dividends.csv': `ex_date,security,amount,currency,code
2024-03-05,BBB,4,,F
2024-03-06,AAA,0.5,EUR,S
2024-03-06,AAA,0.25,,Q
2024-03-09,DDD,1,,`,
};

export async function publish(store: Store, files: Record<string, string>, universe?: string) {
  const summary = await importFiles(store, [writeFiles(files)], { universe });
  expect((await calculate(store)).failed).toEqual([]);
  return summary;
}

export async function smallMarket(): Promise<Store> {
  const store = await createTestStore();
  await publish(store, { ...START, ...EVENTS });
  return store;
}

/** The texts of the files written, by their paths within the folder. */
export async function written(store: Store, request: Omit<TrackerRequest, 'out'>): Promise<Record<string, string>> {
  const out = writeFiles();
  const { paths } = await writeTrackerFiles(store, { out, ...request });
  return Object.fromEntries(paths.map((path) => [path.slice(join(out, '/').length), readFileSync(path, 'utf8')]));
}

export async function levelsOf(
  store: Store,
  code: string,
): Promise<{ date: string; price: string; totalReturn: string }[]> {
  const { index } = await queryData(
    store,
    `{ index(code: "${code}") { levels { nodes { date price totalReturn } } } }`,
  );
  return index.levels.nodes;
}

/** The largest relative difference between two histories of the same days. */
export function largestGap(actual: any[], expected: any[]): number {
  expect(actual.map(({ date }) => date)).toEqual(expected.map(({ date }) => date));
  const gaps = expected.flatMap((level, at) =>
    ['price', 'totalReturn'].map((figure) => Math.abs(actual[at][figure] / level[figure] - 1)),
  );
  return Math.max(...gaps);
}
