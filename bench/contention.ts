import { setTimeout as sleep } from 'node:timers/promises';
import { runOperation } from '../src/api/run-operation';
import { createKey } from '../src/services/keys/manage-keys';
import { ask, chooser, type Operation, post } from './client';
import { using } from './databases';
import { OURS, recentDays } from './operations';
import { memoryOf, MOST_MEGABYTES, serveArguments, withServer } from './processes';
import { check, milliseconds, quantile, report, times, whole } from './report';
import { fiveYears, storedLevels } from './stored-levels';

const SECONDS = 10;
const WARM_UP_SECONDS = 3;
const HEAVY_CONNECTIONS = 4;
const MOST = 5;
/** Limits that the heavy key cannot reach, so that it never pauses. */
const FLAGS = ['--no-cache', '--budget', '1000000000', '--heavy-seconds', '600', '--max-wait', '600'];

interface Light {
  readonly name: string;
  readonly perSecond: number;
  /** A request, and how its answer must begin. To parse it would take as long as to serve it. */
  next(): [Operation, Buffer];
}

/** One caller's light requests, first alone and then while another key sends heavy ones. */
export async function benchContention(url: string): Promise<void> {
  const days = await recentDays(url);
  const levels = await storedLevels(url, 'EOAS');
  const level = chooser(levels);
  const [history, rows] = fiveYears('EOAS', levels);
  const written = (data: unknown): Buffer => Buffer.from(`{"data":${JSON.stringify(data)},`);
  const writtenRows = written(rows);
  const lights: Light[] = [
    {
      name: 'one level',
      perSecond: 100,
      next() {
        const chosen = level();
        return [OURS.level(chosen.date), written({ index: { level: chosen } })];
      },
    },
    { name: 'a five-year history', perSecond: 50, next: () => [history, writtenRows] },
  ];
  const newKey = async (): Promise<string> => (await using(url, (database) => createKey({ ...database, url }))).token;
  const [key, heavyKey] = [await newKey(), await newKey()];
  const day = chooser(days.slice(0, -1));
  const heavies = [
    () => `attribution(from: "${day()}") { return largest(first: 10) { contribution security { name } } }`,
    () => `previewReview(asOf: "${day()}") { turnover }`,
  ];

  await withServer(serveArguments(...FLAGS), url, async (server) => {
    const p99s = async (seconds: number): Promise<number[]> => {
      const found: number[] = [];
      for (const light of lights) found.push(quantile(await paced(server.url, key, light, seconds), 0.99));
      return found;
    };
    await p99s(WARM_UP_SECONDS);
    const quiet = await p99s(SECONDS);

    let pressing = true;
    const answers: [text: string, data: unknown][] = [];
    const press = async (fields: () => string): Promise<void> => {
      while (pressing) {
        const query = `{ index(code: "EOAS") { ${fields()} } }`;
        answers.push([query, await ask(server.url, { query }, heavyKey)]);
      }
    };
    const [busy] = await Promise.all([
      p99s(SECONDS).finally(() => (pressing = false)),
      ...Array.from({ length: HEAVY_CONNECTIONS }, (_, at) => press(heavies[at % heavies.length] as () => string)),
    ]);
    const peak = memoryOf(server.pid, 'VmHWM') ?? NaN;

    for (const field of ['attribution', 'previewReview']) {
      const [text, data] = answers.findLast(([query]) => query.includes(field)) as [string, unknown];
      const direct = await using(url, (database) => runOperation(database, { text }));
      check(JSON.stringify(data) === JSON.stringify(direct.data), `${field} is the same with no server`);
    }
    lights.forEach(({ name }, at) => {
      const [alone, beside] = [quiet[at] as number, busy[at] as number];
      report({
        work: `p99 of ${name}, while another key runs attributions and previews`,
        ours: `${milliseconds(beside)}; ${answers.length} heavy answers, ${whole(peak)} MB`,
        baseline: `quiet: ${milliseconds(alone)}`,
        result: times(beside / alone),
        target: `≤ ${MOST}×, < 1 GB`,
        met: beside <= MOST * alone && peak < MOST_MEGABYTES,
      });
    });
  });
}

/** Sends at a steady rate, answered or not. A client that waited would count a long stall as one slow request. */
async function paced(url: string, key: string, light: Light, seconds: number): Promise<number[]> {
  const timed = async (): Promise<number> => {
    const [operation, expected] = light.next();
    const sent = performance.now();
    const answer = Buffer.concat(await post(url, operation, key));
    const taken = performance.now() - sent;
    check(expected.equals(answer.subarray(0, expected.length)), `${light.name} is as it is stored`);
    return taken;
  };
  const requests = Array.from({ length: seconds * light.perSecond }, (_, at) =>
    sleep((at * 1000) / light.perSecond).then(timed),
  );
  return Promise.all(requests);
}
