import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { ask, chooser, hammer, type Operation } from './client';
import { valueOf } from './databases';
import { OURS, recentDays } from './operations';
import { groundrules, memoryOf, MOST_MEGABYTES, serveArguments, withServer } from './processes';
import { CONNECTIONS } from './queries';
import { check, median, report, times, whole } from './report';

const MINUTES = 10;
/** By this minute the caches have filled. */
const SETTLED = 3;
/** What any later minute may have over it. Two alone would not do: the publication empties the caches, which hides a rise. */
const FLAT = 1.1;

const within = (code: string, fields: string): Pick<Operation, 'query'> => ({
  query: `{ index(code: "${code}") { ${fields} } }`,
});

/** Ten minutes of mixed requests on random dates, with a correction calculated half-way. Any error ends it. */
export async function benchSoak(url: string, label = ''): Promise<void> {
  const days = await recentDays(url);
  const [day, code] = [chooser(days), chooser(['EOAS', 'EO100', 'EOWT', 'EOEU', 'EOAIM', 'ELE40', 'R1GR50', 'GRSII'])];
  const security = await valueOf(
    url,
    `SELECT security FROM holdings WHERE index_code = 'EO100' AND date > '${days.at(-250)}' AND shares > 0 ORDER BY date LIMIT 1`,
  );
  const usual: (() => Operation)[] = [
    () => OURS.history(),
    () => OURS.level(day()),
    () => OURS.constituents(day(), code()),
    () => within(code(), `levels(from: "${day()}", currency: "EUR", interval: WEEK) { nodes { date totalReturn } }`),
    () => within(code(), `changes(from: "${day()}", first: 100) { nodes { code reason { text } security { name } } }`),
    () => within(code(), `dividends(from: "${day()}", first: 100) { nodes { amount security { name } } }`),
    () => within(code(), `explain(security: "${security}", asOf: "${day()}") { member reasons { text } }`),
  ];
  const heavy: (() => Operation)[] = [
    () => within(code(), `performance(from: "${day()}") { return volatility }`),
    () => within(code(), `previewReview(asOf: "${day()}") { turnover }`),
  ];
  const pick = chooser([...Array.from({ length: 100 }, () => usual).flat(), ...heavy]);

  await withServer(serveArguments(), url, async (server) => {
    const memory: number[] = [];
    const sampler = setInterval(() => memory.push(memoryOf(server.pid, 'VmRSS') ?? NaN), 1000);
    const publication = async (): Promise<number> =>
      Number(
        (await ask<{ publication: { id: string } }>(server.url, { query: '{ publication { id } }' })).publication.id,
      );
    const before = await publication();
    const [{ latencies }] = await Promise.all([
      hammer(server.url, () => pick()(), MINUTES * 60, CONNECTIONS),
      sleep(MINUTES * 30_000).then(() => correct(url, security, days.at(-100) as string)),
    ]).finally(() => clearInterval(sampler));
    check((await publication()) === before + 1, 'the server has seen the new publication');

    const minutes = Array.from({ length: MINUTES }, (_, minute) => median(memory.slice(minute * 60, minute * 60 + 60)));
    const [early, late] = [minutes[SETTLED - 1] as number, Math.max(...minutes.slice(SETTLED))];
    const peak = memoryOf(server.pid, 'VmHWM') ?? NaN;
    report({
      work: `${label}${MINUTES} minutes of mixed load, with a calculation`,
      ours: `${whole(latencies.length)} requests, no errors; ${whole(late)} MB in the highest later minute, ${whole(peak)} MB at the peak`,
      baseline: `minute ${SETTLED}: ${whole(early)} MB`,
      result: times(late / early),
      target: `no errors, ≤ ${FLAT}×, < 1 GB`,
      met: late <= FLAT * early && peak < MOST_MEGABYTES,
    });
  });
}

/** Publishes a correction of one price. */
export async function correct(url: string, security: string, date: string): Promise<void> {
  const row = await valueOf(
    url,
    `SELECT concat_ws(',', date, security, close * 1.01) FROM prices WHERE security = '${security}' AND date <= '${date}' AND to_revision IS NULL ORDER BY date DESC LIMIT 1`,
  );
  const folder = mkdtempSync(join(tmpdir(), 'groundrules-bench-'));
  writeFileSync(join(folder, 'prices.csv'), `date,security,close\n${row}\n`);
  await groundrules(url, 'import', folder).finally(() => rmSync(folder, { recursive: true }));
  await groundrules(url, 'calculate');
}
