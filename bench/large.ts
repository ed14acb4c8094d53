import { load, type Loaded } from './batch';
import { chooser, hammer, type Operation } from './client';
import type { Databases } from './databases';
import { OURS, recentDays } from './operations';
import { memoryOf, MOST_MEGABYTES, serveArguments, withServer } from './processes';
import { CONNECTIONS, WARM_UP_SECONDS } from './queries';
import { milliseconds, quantile, report, seconds, times, whole } from './report';
import { benchSoak } from './soak';
import { workload } from './workload';

const SECONDS = 8;

const QUERIES: [string, (date: string) => Operation][] = [
  ['ten years of levels', OURS.history],
  ['one level', OURS.level],
  ['EO100 constituents', (date) => OURS.constituents(date, 'EO100')],
  ['EOAS constituents, five times as many', OURS.constituents],
];

export async function benchLarge(databases: Databases, usual: Loaded): Promise<void> {
  const large = await load(databases, workload('large'));
  for (const [command, step] of [
    ['import', 'imported'],
    ['calculate', 'calculated'],
  ] as const) {
    const { seconds: taken, megabytes } = large[step];
    const ratio = taken / usual[step].seconds;
    report({
      work: `large: \`${command}\``,
      ours: `${seconds(taken)}, ${whole(megabytes)} MB`,
      baseline: `usual: ${seconds(usual[step].seconds)}`,
      result: times(ratio),
      target: '≤ 12×, < 1 GB',
      met: ratio <= 12 && megabytes < MOST_MEGABYTES,
    });
  }

  await databases.settle();
  const [big, small] = [await tails(large.url), await tails(usual.url)];
  QUERIES.forEach(([name], at) => {
    const [ours, baseline] = [big.p99s[at] as number, small.p99s[at] as number];
    const result = times(ours / baseline);
    report({
      work: `large: p99 of ${name}`,
      ours: milliseconds(ours),
      baseline: `usual: ${milliseconds(baseline)}`,
      result,
      target: '≤ 2×',
      met: ours <= 2 * baseline,
    });
  });
  const [ours, baseline] = [`${whole(big.megabytes)} MB`, `usual: ${whole(small.megabytes)} MB`];
  report({ work: 'large: `serve`', ours, baseline, result: '', target: '< 1 GB', met: big.megabytes < MOST_MEGABYTES });
  await benchSoak(large.url, 'large: ');
  await databases.drop('large');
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
