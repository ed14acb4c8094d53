import { join } from 'node:path';
import { copy } from './batch';
import { type Databases, using, valueOf } from './databases';
import { groundrules, type Timing, withWorkers } from './processes';
import { check, median, report, seconds, times, whole } from './report';
import { type IndexSet, INDICES, thousandIndices } from './thousand-indices';
import type { Workload } from './workload';

const KINDS = ['securities', 'prices', 'fx', 'shares', 'dividends', 'actions', 'withholding', 'holidays'];
const MOST_MEGABYTES = 2048;
const COPIES = 5;

const RESULTS = `SELECT concat(${['levels', 'closes', 'holdings', 'changes', 'index_dividends', 'reviews']
  .map((table) => `(SELECT sum(hashtextextended(t::text, 0)) FROM ${table} t)`)
  .join(", ' ', ")})`;

// How many indices' last level is what SQL makes of their holdings, the day's prices and rates, and their divisor.
const REVALUED = `
  WITH day AS (SELECT date FROM prices ORDER BY date DESC LIMIT 1),
  last AS MATERIALIZED (SELECT index_code, price, divisor, carried::jsonb FROM closes JOIN day USING (date) WHERE to_publication IS NULL),
  quotes AS MATERIALIZED (SELECT security, close FROM prices JOIN day USING (date)),
  rates AS MATERIALIZED (SELECT DISTINCT ON (currency) currency, per_usd FROM fx ORDER BY currency, date DESC),
  held AS MATERIALIZED (
    SELECT DISTINCT ON (index_code, security) index_code, security, currency, shares * investability * factor AS units
    FROM holdings WHERE to_publication IS NULL AND date <= (SELECT date FROM day) ORDER BY index_code, security, date DESC)
  SELECT count(*) FROM (
    SELECT FROM last JOIN held USING (index_code) LEFT JOIN quotes USING (security)
      LEFT JOIN rates ON rates.currency = replace(replace(held.currency, 'GBX', 'GBP'), 'ZAC', 'ZAR')
    GROUP BY index_code, price, divisor
    HAVING abs(sum(units * coalesce((carried ->> security)::numeric, close)
                   / (coalesce(per_usd, 1) * CASE WHEN held.currency IN ('GBX', 'ZAC') THEN 100 ELSE 1 END)) / divisor - price) < 1e-8) agreed`;

export async function benchThousand(databases: Databases, year: Workload): Promise<void> {
  const copies: number[] = [];
  for (let round = 0; round < COPIES; round++) copies.push((await copy(databases, year)).seconds);
  await databases.drop('copy');
  const copied = median(copies);
  const againstCopy = (
    work: string,
    taken: number,
    ours: string,
    target: string,
    met: (ratio: number) => boolean,
  ): void => {
    const baseline = `\`\\copy\` of the year's prices: ${seconds(copied)}`;
    report({ work, ours, baseline, result: times(taken / copied), target, met: met(taken / copied) });
  };
  const checkLevels = async (url: string): Promise<void> =>
    check(Number(await valueOf(url, REVALUED)) === INDICES, "every index's last level is its holdings' value");
  const calculated = async (
    set: IndexSet,
    run: (url: string) => Promise<Timing>,
  ): Promise<Timing & { url: string }> => {
    const url = await databases.fresh('thousand');
    await groundrules(
      url,
      'import',
      ...KINDS.map((kind) => join(year.history, `${kind}.csv`)),
      thousandIndices(set, year),
    );
    await databases.settle();
    const timing = await run(url);
    await checkLevels(url);
    return { ...timing, url };
  };
  const fromNothing = async (set: IndexSet, work: string): Promise<string> => {
    const { url, seconds: taken, megabytes } = await calculated(set, (store) => groundrules(store, 'calculate'));
    const rate = Number(await valueOf(url, 'SELECT sum(constituents) FROM closes')) / taken;
    const ours = `${seconds(taken)}, ${whole(megabytes)} MB`;
    againstCopy(
      `${work}, ${whole(rate)} constituent-days a second`,
      taken,
      ours,
      '≤ 15×, < 2 GB',
      (ratio) => ratio <= 15 && megabytes < MOST_MEGABYTES,
    );
    return url;
  };

  const url = await fromNothing('thousand', '1,000 capped indices, one year');
  const results = await valueOf(url, RESULTS);
  await using(url, (database) => database.query('VACUUM'));
  await databases.settle();
  const evenings: number[] = [];
  for (const folder of year.evenings)
    evenings.push((await groundrules(url, 'import', folder)).seconds + (await groundrules(url, 'calculate')).seconds);
  await checkLevels(url);
  const evening = median(evenings);
  againstCopy('their next evening, `import` and `calculate`', evening, seconds(evening), '≤ 3×', (ratio) => ratio <= 3);

  await fromNothing('mixed', 'the same with four weightings');

  const onWorkers = async (count: number): Promise<number> => {
    const timing = await calculated('thousand', (store) =>
      withWorkers(count, store, () => groundrules(store, 'calculate', '--queue')),
    );
    check((await valueOf(timing.url, RESULTS)) === results, `${count} workers give the results of one process`);
    return timing.seconds;
  };
  const [one, two] = [await onWorkers(1), await onWorkers(2)];
  await databases.drop('thousand');
  report({
    work: 'the 1,000 capped indices on two workers',
    ours: seconds(two),
    baseline: `one worker: ${seconds(one)}`,
    result: times(one / two),
    target: '≥ 1.5× as fast',
    met: one / two >= 1.5,
  });
}
