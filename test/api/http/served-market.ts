import { addDays, weekdayOf } from '../../../src/core/values/date';
import { calculate } from '../../../src/services/calculation/calculate';
import { importFiles } from '../../../src/services/import/import-files';
import type { Database } from '../../../src/store/connection/database';
import { writeFiles } from '../../support/files';

/**
 * Three indices over the weekdays of 2024, and whatever is not TOP's has "HIDDEN" in its name:
 * HIDDEN_ALL holds BIG1 to BIG4 and HIDDEN_SMALL; TOP selects the three largest from it, with one in reserve; and
 * HIDDEN_ONE holds only HIDDEN_LONE, so that its level is 100 times that price.
 */
export const DAYS = Array.from({ length: 366 }, (_, day) => addDays('2024-01-01', day)).filter(
  (date) => weekdayOf(date) <= 5,
);
export const HIDDEN_ISIN = 'GB00HIDDEN07';

const SHARES = { BIG1: 9000, BIG2: 7000, BIG3: 5000, BIG4: 4000, HIDDEN_SMALL: 100, HIDDEN_LONE: 100 };
/** Their check digits are wrong, so that there are warnings to read. */
const ISINS: Record<string, string> = { BIG1: 'US0000000001', HIDDEN_LONE: HIDDEN_ISIN };
const SECURITIES = Object.keys(SHARES);

function csv(header: string, rows: string[]) {
  return [header, ...rows, ''].join('\n');
}

function definition(code: string, rest: string) {
  return `code: ${code}\nname: The ${code} index\ncurrency: USD\nbase: { date: 2024-01-01, value: 1000 }\nweighting: market-cap\nlive: { open: '08:00', close: '16:30' }\n${rest}\n`;
}

/** Every price starts at 10 and gains a cent a day. */
function prices(dates: string[], first = 0) {
  return dates.flatMap((date, day) =>
    SECURITIES.map((id) => `${date},${id},${((1000 + first + day) / 100).toFixed(2)}`),
  );
}

async function publish(database: Database, files: Record<string, string>, note?: string) {
  await importFiles(database, [writeFiles(files)]);
  await calculate(database, { note });
}

/** Publication 1. */
export function publishMarket(database: Database) {
  const files = {
    'HIDDEN_ALL.yaml': definition('HIDDEN_ALL', 'universe: HIDDEN_WIDE'),
    'HIDDEN_ONE.yaml': definition('HIDDEN_ONE', 'universe: HIDDEN_NARROW'),
    'TOP.yaml': definition(
      'TOP',
      `parent: HIDDEN_ALL
reviews:
  - { months: [6, 12], cutOff: 25 days before third friday, prices: second friday, implemented: third friday }
selection: { count: 3, enterAt: 3, leaveAt: 4, reserve: 1 }
capping: { method: single, limit: 40% }`,
    ),
    'securities.csv': csv(
      'security,currency,name,country,isin',
      SECURITIES.map((id) => `${id},USD,${id} Inc,US,${ISINS[id] ?? ''}`),
    ),
    'HIDDEN-prices.csv': csv('date,security,close', prices(DAYS)),
    'fx.csv': csv(
      'date,currency,per_usd',
      DAYS.flatMap((date) => [`${date},EUR,0.9`, `${date},GBP,0.8`, `${date},JPY,150`]),
    ),
    'shares.csv': csv('date,security,shares', [
      ...Object.entries(SHARES).map(([id, shares]) => `2024-01-01,${id},${shares}`),
      '2024-04-02,BIG4,6000',
      '2024-04-02,HIDDEN_SMALL,200',
    ]),
    'universes.csv': csv(
      'universe,security,from',
      SECURITIES.map((id) => `${id === 'HIDDEN_LONE' ? 'HIDDEN_NARROW' : 'HIDDEN_WIDE'},${id},2024-01-01`),
    ),
    'dividends.csv': csv('ex_date,security,amount', ['2024-03-05,BIG1,0.1', '2024-03-05,HIDDEN_SMALL,0.1']),
    'withholding.csv': csv('date,country,rate', ['2024-01-01,US,0.3']),
  };
  return publish(database, files, 'HIDDEN_ONE is launched');
}

/** A new publication in which every security closed at this price on that day. */
export function publishPrice(database: Database, date: string, close: string | number) {
  const rows = SECURITIES.map((id) => `${date},${id},${close}`);
  return publish(database, { 'HIDDEN-fix.csv': csv('date,security,close', rows) }, 'HIDDEN_LONE is corrected');
}

/** A new publication in which BIG1, which TOP holds, has been taken over by a line that TOP knows nothing of. */
export function publishTakeover(database: Database) {
  const files = {
    'actions.csv': csv('ex_date,security,type,other', ['2024-12-27,BIG1,takeover,HIDDEN_LONE']),
    'HIDDEN_ONE.yaml': definition('HIDDEN_ONE', 'universe: HIDDEN_NARROW\nrulebook: HIDDEN rules'),
  };
  return publish(database, files);
}
