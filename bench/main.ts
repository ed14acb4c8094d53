import { execFileSync } from 'node:child_process';
import { cpus, totalmem } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { benchAttribution } from './attribution';
import { benchEvenings, benchLoading } from './batch';
import { benchContention } from './contention';
import { benchCorrections } from './corrections';
import { Databases, valueOf } from './databases';
import { benchDuckDb } from './duckdb';
import { benchFirstRequest } from './first-request';
import { benchLarge } from './large';
import { benchLive } from './live';
import { benchQueries } from './queries';
import { check, HEADING } from './report';
import { benchSoak } from './soak';
import { benchThousand } from './thousand';
import { workload } from './workload';

const PARTS = [
  'evenings',
  'thousand',
  'corrections',
  'duckdb',
  'queries',
  'attribution',
  'contention',
  'first-request',
  'live',
  'large',
  'soak',
];
const USAGE = `Usage: npm run bench -- [--rounds N] [loading] [${PARTS.join('] [')}]
With no part named, all run. Loading always does, since the others need its store.
BENCH_DATABASE_URL names a TimescaleDB server on this machine; without it, scripts/timescale.sh starts one.`;

async function run(serverUrl: string, parts: readonly string[], rounds: number): Promise<void> {
  check(['127.0.0.1', 'localhost', '[::1]'].includes(new URL(serverUrl).hostname), 'the database is on loopback');
  const databases = new Databases(serverUrl);
  try {
    const versions = await valueOf(
      await databases.fresh('usual'),
      "SELECT concat('PostgreSQL ', split_part(current_setting('server_version'), ' ', 1), ', TimescaleDB ', extversion) FROM pg_extension WHERE extname = 'timescaledb'",
    );
    check(versions.includes('TimescaleDB'), 'the server has TimescaleDB');
    const machine = `${cpus().length} × ${cpus()[0]?.model}, ${Math.round(totalmem() / 2 ** 30)} GB`;
    console.log(`${machine}; Node ${process.versions.node}, ${versions}\n\n${HEADING}`);

    const usual = workload('usual');
    const loaded = await benchLoading(databases, usual, rounds);
    if (parts.includes('evenings')) await benchEvenings(databases, usual, workload('year'));
    if (parts.includes('thousand')) await benchThousand(databases, workload('year'));
    if (parts.includes('corrections')) await benchCorrections(databases, workload('year'), rounds);
    if (parts.includes('duckdb')) await benchDuckDb(databases, usual, workload('year'));
    if (parts.includes('queries')) await benchQueries(loaded.url, rounds);
    if (parts.includes('attribution')) await benchAttribution(databases);
    if (parts.includes('contention')) await benchContention(loaded.url);
    if (parts.includes('first-request')) await benchFirstRequest(loaded.url);
    if (parts.includes('live')) await databases.settle().then(() => benchLive(loaded.url));
    if (parts.includes('large')) await benchLarge(databases, loaded);
    if (parts.includes('soak')) await benchSoak(loaded.url);
  } finally {
    await databases.dropAll();
  }
}

async function main(): Promise<void> {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: { rounds: { type: 'string', default: '3' } },
  });
  if (positionals.some((part) => part !== 'loading' && !PARTS.includes(part)) || !(Number(values.rounds) >= 1))
    throw new Error(USAGE);
  const given = process.env.BENCH_DATABASE_URL;
  const timescale = (action: string): string =>
    execFileSync(join(__dirname, '../../scripts/timescale.sh'), [action], {
      env: { ...process.env, TIMESCALE_PORT: '15434' },
      encoding: 'utf8',
    }).trim();
  try {
    await run(given ?? timescale('start'), positionals.length > 0 ? positionals : PARTS, Number(values.rounds));
  } finally {
    if (given === undefined) timescale('remove');
  }
}

main().catch((error: unknown) => {
  console.error(error);
  process.exit(1);
});
