import { copy, load, type Loaded } from './batch';
import { chooser, hammer, type Operation } from './client';
import { type Databases, valueOf } from './databases';
import { OURS, recentDays } from './operations';
import { memoryOf, MOST_MEGABYTES, serveArguments, type Timing, withServer } from './processes';
import { CONNECTIONS, WARM_UP_SECONDS } from './queries';
import { milliseconds, quantile, report, seconds, times, whole } from './report';
import { benchSoak } from './soak';
import { workload } from './workload';

const SECONDS = 8;

/** Those that name an index are judged for each of its lines, since the large one has more. */
const QUERIES: [string, (date: string) => Operation, string?][] = [
  ['ten years of levels', OURS.history],
  ['one level', OURS.level],
  ['EO100 constituents', (date) => OURS.constituents(date, 'EO100')],
  ['EOAS constituents, for each line served', OURS.constituents, 'EOAS'],
];

export async function benchLarge(databases: Databases, usual: Loaded & { copied: Timing }): Promise<void> {
  const copied = await copy(databases, workload('large'));
  await databases.drop('copy');
  const growth = copied.seconds / usual.copied.seconds;
  const large = await load(databases, workload('large'));
  const ofCopy = `; \`\\copy\`: ${seconds(copied.seconds)} against ${seconds(usual.copied.seconds)}`;
  for (const [command, step, most, target, beside] of [
    ['import', 'imported', growth, `\`\\copy\`'s ${times(growth)}`, ofCopy],
    ['calculate', 'calculated', 12, '12×', ''],
  ] as const) {
    const { seconds: taken, megabytes } = large[step];
    const ratio = taken / usual[step].seconds;
    report({
      work: `large: \`${command}\``,
      ours: `${seconds(taken)}, ${whole(megabytes)} MB`,
      baseline: `usual: ${seconds(usual[step].seconds)}${beside}`,
      result: times(ratio),
      target: `≤ ${target}, < 1 GB`,
      met: ratio <= most && megabytes < MOST_MEGABYTES,
    });
  }

  await databases.settle();
  const [big, small] = [await tails(large.url), await tails(usual.url)];
  for (const [at, [name, , index]] of QUERIES.entries()) {
    const [ours, baseline] = [big.p99s[at] as number, small.p99s[at] as number];
    const lines = index ? (await meanLines(large.url, index)) / (await meanLines(usual.url, index)) : 1;
    const [ratio, most] = [ours / baseline / lines, index ? 1.3 : 2];
    report({
      work: `large: p99 of ${name}`,
      ours: `${milliseconds(ours)}${index ? `, for ${times(lines)} the lines` : ''}`,
      baseline: `usual: ${milliseconds(baseline)}`,
      result: times(ratio),
      target: `≤ ${most}×`,
      met: ratio <= most,
    });
  }
  const [ours, baseline] = [`${whole(big.megabytes)} MB`, `usual: ${whole(small.megabytes)} MB`];
  report({ work: 'large: `serve`', ours, baseline, result: '', target: '< 1 GB', met: big.megabytes < MOST_MEGABYTES });
  await benchSoak(large.url, 'large: ');
  await databases.drop('large');
}

/** Over the days that the requests choose from. */
async function meanLines(url: string, index: string): Promise<number> {
  const [first] = await recentDays(url);
  return Number(
    await valueOf(url, `SELECT avg(constituents) FROM closes WHERE index_code = '${index}' AND date >= '${first}'`),
  );
}

async function tails(url: string): Promise<{ p99s: number[]; megabytes: number }> {
  const day = chooser(await recentDays(url));
  return withServer(serveArguments('--no-cache'), url, async (server) => {
    const p99s: number[] = [];
    for (const [, pick] of QUERIES) {
      await hammer(server.url, () => pick(day()), WARM_UP_SECONDS, CONNECTIONS);
      p99s.push(quantile((await hammer(server.url, () => pick(day()), SECONDS, CONNECTIONS)).latencies, 0.99));
    }
    return { p99s, megabytes: memoryOf(server.pid, 'VmHWM') ?? NaN };
  });
}
