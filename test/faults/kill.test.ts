import fc from 'fast-check';
import { calculate } from '../../src/services/calculation/calculate';
import { importFiles } from '../../src/services/import/import-files';
import { listKeys } from '../../src/services/keys/manage-keys';
import type { Sql } from '../../src/store/connection/database';
import { openStore, type Store } from '../../src/store/connection/open-store';
import { asWriter } from '../../src/store/connection/writer';
import { signal } from '../../src/store/embedded/processes';
import { runCli, startCli } from '../support/cli';
import { writeSmallMarket } from '../support/small-market';
import { until } from '../support/until';
import { childrenOf, type OwnServer, postmasterOf, startOwnServer, using } from './own-server';
import { openTripwire } from './tripwire';

const KILLS = Number(process.env.FAULT_KILLS ?? 5);
const SEED = Number(process.env.FAULT_SEED ?? 1);
const CLOCK_COLUMNS = ['created_at', 'published_at'];

const { history, update } = writeSmallMarket();

const importing = (folder: string) => ({
  args: ['import', folder],
  work: (store: Store) => importFiles(store, [folder]),
});
const calculating = { args: ['calculate'], work: (store: Store) => calculate(store, {}) };

/** Each starts from the store that the one it names left. `work` is the service behind the command. */
const SCENARIOS = [
  { name: 'migration', from: 'template0', args: ['keys', 'list'], work: listKeys },
  { name: 'first_import', from: 'migration', ...importing(history) },
  { name: 'first_calculation', from: 'first_import', ...calculating },
  { name: 'correction', from: 'first_calculation', ...importing(update) },
  { name: 'recalculation', from: 'correction', ...calculating },
];
const VICTIMS = ['command', 'postmaster', 'command', 'server'] as const;

/**
 * Scenarios and victims take turns, so that five rounds have each of them, and twenty have every pair. About one round in
 * six strikes the commit.
 */
const ROUNDS = fc
  .sample(fc.noBias(fc.integer({ min: 0, max: 1199 })), { seed: SEED, numRuns: KILLS })
  .map((draw, round) => ({
    round,
    ...SCENARIOS[round % SCENARIOS.length]!,
    victim: VICTIMS[round % VICTIMS.length]!,
    fraction: Math.min(draw / 1000, 1),
  }));

/** A digest of every value of every table, but for the clock's. A long run takes thousands, so it is one statement. */
async function digestsOf(sql: Sql) {
  const tables = await sql.query<{ name: string; columns: string }>(
    `SELECT relname AS name, string_agg(quote_ident(attname), ', ' ORDER BY attnum) AS columns
     FROM pg_class c JOIN pg_attribute ON attrelid = c.oid AND attnum > 0 AND NOT attisdropped
     WHERE relnamespace = 'public'::regnamespace AND relkind = 'r'
       AND attname <> ALL (CASE relname WHEN 'migrations' THEN '{id}' ELSE $1::text[] END)
     GROUP BY relname`,
    [CLOCK_COLUMNS],
  );
  const digests = tables.map(
    ({ name, columns }) =>
      `SELECT '${name}' AS name, count(*), md5(string_agg(line, '' ORDER BY line COLLATE "C"))
       FROM (SELECT row(${columns})::text AS line FROM "${name}") lines`,
  );
  return digests.length > 0 ? sql.query(`${digests.join(' UNION ALL ')} ORDER BY name`) : [];
}

(process.platform === 'linux' ? describe : describe.skip)('kill -9', () => {
  let server: OwnServer;
  const clean = new Map<string, { before: object; after: object; firstStep: number; lastStep: number }>();
  const tally = { 'before the commit': 0, 'at the commit, which was lost': 0, 'too late to stop the commit': 0 };

  const urlOf = (database: string) => Object.assign(new URL(server.url), { pathname: database }).href;
  const stateOf = (url: string) => using(url, digestsOf);

  async function copyOf(template: string, name: string) {
    await using(server.url, async (sql) => {
      await sql.query(`DROP DATABASE IF EXISTS ${name} WITH (FORCE)`);
      // TimescaleDB's scheduler can join any database at any moment, and one that is in use cannot be copied.
      await until(async () => {
        await sql.query('SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE datname = $1', [template]);
        return sql.query(`CREATE DATABASE ${name} TEMPLATE ${template}`);
      });
    });
    return urlOf(name);
  }

  async function runThrough(url: string, args: string[], onStep: (text: string, pid: number) => void) {
    const tripwire = await openTripwire(url, (text) => onStep(text, command.process.pid!));
    const command = startCli(args, { store: tripwire });
    return command.finished.finally(tripwire.close);
  }

  beforeAll(async () => {
    server = await startOwnServer();
    // A killed process loses nothing that the kernel holds, so waiting for the disk would only slow each recovery.
    await using(server.url, (sql) =>
      sql.query('ALTER SYSTEM SET fsync = off').then(() => sql.query('SELECT pg_reload_conf()')),
    );
    for (const { name, from, args } of SCENARIOS) {
      const url = await copyOf(from, name);
      const before = await stateOf(url);
      const steps: string[] = [];
      expect(await runThrough(url, args, (text) => steps.push(text))).toMatchObject({ status: 0 });
      const after = await stateOf(url);
      const firstStep = steps.findIndex((text) => text.includes('advisory_xact_lock'));
      const lastStep = steps.findLastIndex((text) => text.startsWith('COMMIT'));
      expect(after).not.toEqual(before);
      expect(firstStep).toBeGreaterThan(0);
      expect(lastStep).toBeGreaterThan(firstStep);
      clean.set(name, { before, after, firstStep, lastStep });
    }
  }, 300_000);

  afterAll(async () => {
    await server.close();
    const counts = Object.entries(tally).map(([when, count]) => `${count} ${when}`);
    process.stderr.write(`Kills with seed ${SEED}: ${counts.join('; ')}.\n`);
  });

  test.each(ROUNDS)('$round: the $victim, at $fraction of $name', async (each) => {
    const { round, name, from, args, work, victim, fraction } = each;
    const { before, after, firstStep, lastStep } = clean.get(name)!;
    const fatalStep = firstStep + Math.floor(fraction * (lastStep - firstStep));
    const url = await copyOf(from, 'victim');
    const postmaster = await postmasterOf(server.url);
    let step = 0;
    const { status, stderr } = await runThrough(url, args, (_, command) => {
      if (step++ !== fatalStep) return;
      const pids = victim === 'command' ? [command] : [postmaster];
      // Stopped first, so that it cannot start children of its own while they are listed.
      if (victim === 'server') pids.push(...(signal(postmaster, 'SIGSTOP'), childrenOf(postmaster)));
      for (const pid of pids) signal(pid, 'SIGKILL');
    });
    expect(step).toBeGreaterThan(fatalStep);
    await server.revive();
    expect((await postmasterOf(server.url)) === postmaster).toBe(victim === 'command');

    // A commit that was on its way may still be landing.
    const state = await using(url, (database) => asWriter(database, digestsOf));
    expect([before, after]).toContainEqual(state);
    const held = JSON.stringify(state) === JSON.stringify(after);
    if (status === 0) expect(held).toBe(true);
    if (status) expect(stderr).toMatch(/^error: The connection to the database was lost.*\n$/m);
    expect(stderr).not.toMatch(/^ +at /m);
    tally[
      held
        ? 'too late to stop the commit'
        : fatalStep < lastStep
          ? 'before the commit'
          : 'at the commit, which was lost'
    ]++;

    // Once every pair has been run again as a command, the rest are spared the start of a process.
    if (round < SCENARIOS.length * VICTIMS.length) {
      expect(await runCli(args, { store: { url } })).toMatchObject({ status: 0 });
    } else {
      const store = await openStore({ url });
      await work(store).finally(store.close);
    }
    expect(await stateOf(url)).toEqual(after);
  });
});
