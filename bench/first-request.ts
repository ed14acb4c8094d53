import { setTimeout as sleep } from 'node:timers/promises';
import { isDeepStrictEqual } from 'node:util';
import { ask, hammer } from './client';
import { valueOf } from './databases';
import { recentDays } from './operations';
import { serveArguments, withServer } from './processes';
import { check, median, milliseconds, report, times } from './report';
import { correct } from './soak';
import { fiveYears, latestLevel, storedLevels } from './stored-levels';

const PUBLICATIONS = 5;
const MOST = 3;
/** Each request finds the server at rest, as the first does. */
const REST_MS = 200;
const REQUESTS = { 'one level': latestLevel, 'a five-year history': fiveYears };
/** The server holds none of their rows when it is asked. */
const OTHERS = ['EO100', 'EOWT', 'EOEU'];

/** The first request after a publication, against the same one for other indices afterwards. */
export async function benchFirstRequest(url: string): Promise<void> {
  const lastDay = (await recentDays(url)).at(-1) as string;
  const security = await valueOf(
    url,
    `SELECT security FROM holdings WHERE index_code = 'EOAS' AND shares > 0 AND date <= '${lastDay}'
     ORDER BY date DESC, security LIMIT 1`,
  );
  await withServer(serveArguments('--no-cache'), url, async (server) => {
    for (const [name, request] of Object.entries(REQUESTS)) {
      const timed = async (code: string): Promise<number> => {
        await sleep(REST_MS);
        const sent = performance.now();
        const answer = await ask(server.url, request(code, [])[0]);
        const taken = performance.now() - sent;
        check(isDeepStrictEqual(answer, request(code, await storedLevels(url, code))[1]), `${name} is as it is stored`);
        return taken;
      };
      await hammer(server.url, () => request('EOAS', [])[0], 1, 1);
      const [firsts, usuals]: [number[], number[]] = [[], []];
      for (let round = 0; round < PUBLICATIONS; round++) {
        const before = await storedLevels(url, 'EOAS');
        await correct(url, security, lastDay);
        firsts.push(await timed('EOAS'));
        for (const code of OTHERS) usuals.push(await timed(code));
        check(!isDeepStrictEqual(before, await storedLevels(url, 'EOAS')), 'the publication has changed a level');
      }
      const [first, usual] = [median(firsts), median(usuals)];
      report({
        work: `the first request after a publication: ${name}`,
        ours: milliseconds(first),
        baseline: `a usual uncached one: ${milliseconds(usual)}`,
        result: times(first / usual),
        target: `≤ ${MOST}×`,
        met: first <= MOST * usual,
      });
    }
  });
}
