import { join } from 'node:path';
import { type Databases, using, valueOf } from './databases';
import { groundrules, timed, type Timing } from './processes';
import { check, median, report, seconds, times, whole } from './report';
import { LAST_DAY, type Workload } from './workload';

export interface Loaded {
  readonly url: string;
  readonly imported: Timing;
  readonly calculated: Timing;
}

const PRICES = 'SELECT concat(count(*), $$ $$, sum(close), $$ $$, sum(volume)) FROM prices';
const LEVELS = `SELECT md5(string_agg(concat(index_code, currency, date, price, total_return, net_total_return, divisor), ''
                                      ORDER BY index_code, currency, date)) FROM levels WHERE to_publication IS NULL`;

export async function load(databases: Databases, { name, history }: Workload): Promise<Loaded> {
  const url = await databases.fresh(name);
  const imported = await groundrules(url, 'import', history);
  await databases.settle();
  const calculated = await groundrules(url, 'calculate');
  check((await valueOf(url, 'SELECT count(last_date) FROM index_versions')) === '19', 'all 19 indices are published');
  return { url, imported, calculated };
}

/** Into the product's own prices table, so with the same keys and chunks. */
export async function copy(databases: Databases, { history }: Workload): Promise<Timing> {
  const url = await databases.fresh('copy');
  await using(url, (database) => database.query('ALTER TABLE prices ALTER from_revision SET DEFAULT 1'));
  const command = `\\copy prices (date, security, close, volume) FROM '${join(history, 'prices.csv')}' CSV HEADER`;
  return timed('psql', ['-X', '-v', 'ON_ERROR_STOP=1', '-c', command, url]);
}

/** The median of several rounds, each of which runs the baseline and then the product. */
export async function benchLoading(
  databases: Databases,
  usual: Workload,
  rounds: number,
): Promise<Loaded & { copied: Timing }> {
  const runs: (Loaded & { copied: Timing })[] = [];
  for (let round = 0; round < rounds; round++)
    runs.push({ copied: await copy(databases, usual), ...(await load(databases, usual)) });
  const url = databases.urlOf(usual.name);
  const stored = await valueOf(url, PRICES);
  const numbers = (text: string): string =>
    text
      .split(' ')
      .map((figure) => figure.replace(/\.0*$|(\.\d*?)0+$/, '$1'))
      .join();
  check(
    numbers(stored) === numbers(await valueOf(databases.urlOf('copy'), PRICES)),
    'import stores the prices that \\copy does',
  );
  await databases.drop('copy');

  const middle = (step: 'copied' | 'imported' | 'calculated'): Timing => ({
    seconds: median(runs.map((run) => run[step].seconds)),
    megabytes: median(runs.map((run) => run[step].megabytes)),
  });
  const [copied, imported, calculated] = [middle('copied'), middle('imported'), middle('calculated')];
  const constituentDays = Number(await valueOf(url, 'SELECT sum(constituents) FROM closes'));
  for (const [work, { seconds: taken, megabytes }, most] of [
    [`\`import\` of ${whole(Number(stored.split(' ')[0]))} prices`, imported, 1.5],
    [
      `\`calculate\` from nothing, ${whole(constituentDays / calculated.seconds)} constituent-days a second`,
      calculated,
      1,
    ],
  ] as const) {
    const ratio = taken / copied.seconds;
    const ours = `${seconds(taken)}, ${whole(megabytes)} MB`;
    report({
      work,
      ours,
      baseline: `\`\\copy\`: ${seconds(copied.seconds)}`,
      result: times(ratio),
      target: `≤ ${most}×`,
      met: ratio <= most,
    });
  }
  return { url, imported, calculated, copied };
}

/** An evening is `import` and then `calculate`. */
export async function benchEvenings(databases: Databases, usual: Workload, year: Workload): Promise<void> {
  const [long, short] = [databases.urlOf(usual.name), (await load(databases, year)).url];
  await Promise.all([long, short].map((url) => using(url, (database) => database.query('VACUUM'))));
  await databases.settle();
  const evening = async (url: string, folder = ''): Promise<number> =>
    (await groundrules(url, 'import', folder)).seconds + (await groundrules(url, 'calculate')).seconds;
  const runs: [number, number][] = [];
  for (const [day, folder] of usual.evenings.entries())
    runs.push([await evening(long, folder), await evening(short, year.evenings[day])]);
  const [ours, baseline] = [median(runs.map(([each]) => each)), median(runs.map(([, each]) => each))];

  const whole = await databases.fresh('whole');
  await groundrules(whole, 'import', usual.history, ...usual.evenings);
  await groundrules(whole, 'calculate');
  check(
    (await valueOf(long, 'SELECT min(date) FROM (SELECT max(date) AS date FROM closes GROUP BY index_code) last')) ===
      LAST_DAY,
    'every index has the last day',
  );
  check(
    (await valueOf(long, LEVELS)) === (await valueOf(whole, LEVELS)),
    'evening by evening gives the levels of one calculation',
  );
  await databases.drop('whole');
  report({
    work: 'one new day, `import` and `calculate`',
    ours: seconds(ours),
    baseline: `on one year: ${seconds(baseline)}`,
    result: times(ours / baseline),
    target: '≤ 1.2×, about 2 s',
    met: ours / baseline <= 1.2 && ours <= 2.2,
  });
}
