import { isDeepStrictEqual } from 'node:util';
import { ask, chooser, hammer, type Operation } from './client';
import { OURS, PEERS, recentDays } from './operations';
import { preparePeer } from './peer';
import { serveArguments, withServer } from './processes';
import { check, median, report, times, whole } from './report';

export const CONNECTIONS = 8;
export const WARM_UP_SECONDS = 5;
const ROUND_SECONDS = 3;
const DATES_CHECKED = 50;

type Pick = (date: string) => Operation;

export async function benchQueries(url: string, rounds: number): Promise<void> {
  const days = await recentDays(url);
  await withServer(await preparePeer(url, days[0] as string), url, async (peer) => {
    const compare = async (work: string, server: string, query: keyof typeof OURS, least: number): Promise<void> => {
      const rate = async (at: string, pick: Pick, seconds: number): Promise<number> => {
        const day = chooser(days);
        return (await hammer(at, () => pick(day()), seconds, CONNECTIONS)).perSecond;
      };
      const both = async (seconds: number): Promise<[number, number]> => [
        await rate(server, OURS[query], seconds),
        await rate(peer.url, PEERS[query], seconds),
      ];
      await both(WARM_UP_SECONDS);
      const runs: [number, number][] = [];
      for (let round = 0; round < rounds; round++) runs.push(await both(ROUND_SECONDS));
      const [ours, theirs] = [median(runs.map(([each]) => each)), median(runs.map(([, each]) => each))];
      const baseline = `PostGraphile: ${whole(theirs)}/s`;
      report({
        work,
        ours: `${whole(ours)}/s`,
        baseline,
        result: times(ours / theirs),
        target: `≥ ${least}×`,
        met: ours >= least * theirs,
      });
    };

    await withServer(serveArguments('--no-cache'), url, async (server) => {
      const lines = await checkAnswers(server.url, peer.url, days);
      await compare('ten years of levels, cache off', server.url, 'history', 2);
      await compare('one level on a random date, cache off', server.url, 'level', 1);
      await compare(`EOAS constituents on a random date (about ${lines}), cache off`, server.url, 'constituents', 1);
    });
    await withServer(serveArguments(), url, (server) =>
      compare('a repeated history request', server.url, 'history', 20),
    );
  });
}

/** Both servers must give the same answers. Returns the usual number of constituents. */
async function checkAnswers(ours: string, peer: string, days: readonly string[]): Promise<number> {
  // The two wrap the same rows in different names. The peer has one name for a security, its last.
  const rows = async (url: string, operation: Operation): Promise<unknown> => {
    let inner: unknown = JSON.parse(
      JSON.stringify(await ask(url, operation), (key, value: unknown) => (key === 'name' ? undefined : value)),
    );
    while (!Array.isArray(inner) && Object.keys(inner as object).length === 1)
      inner = Object.values(inner as object)[0];
    return inner;
  };
  const day = chooser(days);
  const counts: number[] = [];
  for (let checked = 0; checked < DATES_CHECKED; checked++) {
    const date = day();
    for (const query of checked === 0
      ? (['history', 'level', 'constituents'] as const)
      : (['level', 'constituents'] as const)) {
      const answer = await rows(ours, OURS[query](date));
      check(isDeepStrictEqual(answer, await rows(peer, PEERS[query](date))), `both give the same ${query} for ${date}`);
      if (query === 'constituents') counts.push((answer as unknown[]).length);
    }
  }
  return median(counts);
}
