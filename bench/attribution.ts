import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { decimal, sum } from '../src/core/values/decimal';
import { ask } from './client';
import type { Databases } from './databases';
import { serveArguments, timed, withServer } from './processes';
import { check, median, report, seconds, times } from './report';

const REQUESTS = 9;

const QUERY = `query ($code: ID!) { index(code: $code) {
  first: levels(first: 1) { nodes { totalReturn } }
  last: level { totalReturn }
  attribution(returnType: TOTAL) { return unattributed contributions { contribution security { securityId } } } } }`;

interface Answer {
  first: { nodes: [{ totalReturn: string }] };
  last: { totalReturn: string };
  attribution: { return: string; unattributed: string; contributions: { contribution: string }[] };
}

interface Timed {
  readonly answer: Answer;
  /** The index's first request, which reads its prices, and the median of those after it. */
  readonly first: number;
  readonly later: number;
}

/** If `GROUNDRULES_RELEASE` names a built copy of 0.1.0, that is timed on the same store, and must give the same answer. */
export async function benchAttribution(databases: Databases): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), 'groundrules-demo-'));
  const [ownProgram = '', ...serve] = serveArguments('--no-cache');
  const copy = process.env.GROUNDRULES_RELEASE;
  const released = copy && join(copy, 'dist/src/cli/main.js');
  try {
    // The release makes the store, since it cannot open a later one's.
    const url = await databases.empty('demo');
    for (const command of [['demo', '--write', folder], ['import', folder], ['calculate']])
      await timed(process.execPath, [released || ownProgram, ...command], url);
    await databases.settle();
    const measure = (program: string): Promise<Timed> =>
      withServer([program, ...serve], url, (server) => timeRequests(server.url));
    const release = released ? await measure(released) : undefined;
    const ours = await measure(ownProgram);
    checkSum(ours.answer);
    if (release) check(isDeepStrictEqual(ours.answer, release.answer), 'the release gives the same attribution');
    for (const [which, work] of [
      ['first', 'the first time'],
      ['later', 'with its prices kept'],
    ] as const) {
      const baseline = release?.[which];
      report({
        work: `the demo's EOAS attribution over its whole history, ${work}`,
        ours: seconds(ours[which]),
        ...(baseline !== undefined && {
          baseline: `0.1.0: ${seconds(baseline)}`,
          result: times(ours[which] / baseline),
          target: '≤ 0.1×',
          met: ours[which] <= baseline / 10,
        }),
      });
    }
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

async function timeRequests(url: string): Promise<Timed> {
  const answerFor = async (code: string): Promise<Answer> =>
    (await ask<{ index: Answer }>(url, { query: QUERY, variables: { code } })).index;
  // Other indices warm the server up.
  for (const code of ['EO100', 'EOEU']) await answerFor(code);
  const runs: { answer: Answer; taken: number }[] = [];
  while (runs.length < REQUESTS) {
    const start = performance.now();
    const answer = await answerFor('EOAS');
    runs.push({ answer, taken: (performance.now() - start) / 1000 });
  }
  const [first, ...later] = runs as [(typeof runs)[number], ...typeof runs];
  check(
    later.every(({ answer }) => isDeepStrictEqual(answer, first.answer)),
    'every attribution is the same',
  );
  return { answer: first.answer, first: first.taken, later: median(later.map(({ taken }) => taken)) };
}

function checkSum({ first, last, attribution }: Answer): void {
  const parts = [attribution.unattributed, ...attribution.contributions.map(({ contribution }) => contribution)];
  const published = decimal(last.totalReturn).div(first.nodes[0].totalReturn).minus(1);
  check(
    sum(parts.map(decimal)).minus(published).abs().lt('1e-9'),
    "the contributions sum to the published levels' return",
  );
}
