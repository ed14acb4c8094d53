import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { MARKET_KINDS } from '../../src/demo/rows';
import { type RunningCli, runCli, startCli } from '../support/cli';
import { writeFiles } from '../support/files';

const FIRST_START_MS = 600_000;

const home = join(writeFiles(), 'home');
const stamp = join(home, 'demo', 'stamp');
// The demo would fail if it went to this store.
const env = { GROUNDRULES_HOME: home, DATABASE_URL: 'not-a-database', TZ: 'Asia/Tokyo' };
const startDemo = () => startCli(['demo', '--port', '0'], { env });

function stop(demo: RunningCli, signal: NodeJS.Signals) {
  demo.process.kill(signal);
  return demo.finished;
}

describe('the demo, after a first start that was killed', () => {
  let demo: RunningCli;
  let url: string;
  const indices: Record<string, any> = {};

  async function ask(query: string) {
    const headers = { 'content-type': 'application/json' };
    const response = await fetch(`${url}/graphql`, { method: 'POST', headers, body: JSON.stringify({ query }) });
    const { data, errors } = (await response.json()) as any;
    expect(errors).toBeUndefined();
    return data;
  }

  const reviewsOf = (code: string) => indices[code].reviews.nodes.filter(({ kind }) => kind === 'REVIEW');
  const changesOf = (code: string) => indices[code].changes.nodes.map((change) => `${change.code} ${change.cause}`);
  const stepsOf = (code: string) =>
    indices[code].reviews.nodes.flatMap(({ capping }) =>
      capping.steps.filter(({ keys }) => keys.length > 0).map(({ name }) => name),
    );

  beforeAll(async () => {
    const killed = startDemo();
    await killed.printed(/Calculating/);
    await stop(killed, 'SIGKILL');
    demo = startDemo();
    [, url] = await demo.printed(/Serving (\S+)/);
    for (const { code } of (await ask('{ indices { code } }')).indices) {
      const { index } = await ask(`{ index(code: "${code}") {
        lastDate
        warnings
        changes(first: 5000) { nodes { code cause } }
        reviews(first: 24) { nodes { kind capping { steps { name keys } } } }
      } }`);
      indices[code] = index;
    }
  }, FIRST_START_MS);
  afterAll(() => stop(demo, 'SIGTERM'));

  test('serves 22 indices to the last day, marked as fictional, with no data warning', async () => {
    expect(Object.values(indices).map(({ lastDate }) => lastDate)).toEqual(Array(22).fill('2025-12-12'));
    expect(await ask('{ server { fictional } dataWarnings { totalCount } publications { totalCount } }')).toEqual({
      server: { fictional: true },
      dataWarnings: { totalCount: 0 },
      publications: { totalCount: 1 },
    });
    expect(readdirSync(home)).toEqual(['demo']);
  });

  test('has three indices of its own, which raise no warning', () => {
    expect(['EO100EW', 'LOWC50', 'EO100D5'].flatMap((code) => indices[code].warnings)).toEqual([]);
  });

  test('has reviews that change every index with constituents', () => {
    const codes = Object.keys(indices).filter((code) => code !== 'EO100D5');
    const still = codes.filter((code) => !changesOf(code).some((each) => /^C[AD] review/.test(each)));
    expect(still).toEqual([]);
    expect(codes.filter((code) => reviewsOf(code).length < 9)).toEqual([]);
  });

  test.each([
    ['EO100', 100],
    ['EOWT30', 30],
    ['EOWP30', 30],
    ['EORE50', 50],
    ['EOEE50', 50],
    ['ELE40', 40],
  ])("has %s's buffer keep out a company that ranks within its %i", async (code, count) => {
    const fields = 'reserveList { rank } deletions { rank }';
    const { index } = await ask(`{ index(code: "${code}") { reviews(first: 24) { nodes { ${fields} } } } }`);
    const ranks = (list: string) => index.reviews.nodes.flatMap((review) => review[list].map(({ rank }) => rank));
    expect(ranks('deletions').some((rank) => rank > count)).toBe(true);
    expect(Math.min(...ranks('reserveList'))).toBeLessThanOrEqual(count);
  });

  test("has R1GR50's buffer remove companies that fall to 61st or below", async () => {
    const { index } = await ask('{ index(code: "R1GR50") { reviews(first: 24) { nodes { deletions { rank } } } } }');
    expect(index.reviews.nodes.some(({ deletions }) => deletions.some(({ rank }) => rank >= 61))).toBe(true);
  });

  test.each([
    ['EOWP30', ['stage 1', 'stage 2(b)', 'stage 2(c)', 'stage 2(d)', 'stage 2(e)', 'stage 2(f)']],
    ['EOAIM', ['stage 1', 'stage 2(b)', 'stage 2(f)']],
    ['ELE40', ['limit']],
    ['GRSII', ['limit', 'aggregate limit']],
    ['R1GR50', ['limit', 'floor', 'industry bound']],
  ])('has the capping of %s bind at %j', (code, steps) => {
    expect([...new Set(stepsOf(code))]).toEqual(expect.arrayContaining(steps));
  });

  test.each([
    ['EOAS', ['CA new_issue', 'CD takeover', 'CD delisting', 'CA conversion', 'CA spin_off', 'CD spin_off']],
    ['EOAS', ['SB split', 'CN consolidation', 'CI scrip', 'RI rights', 'CP capital_repayment', 'NC description']],
    ['EO100', ['CA vacancy']],
    ['EOWT30', ['CA vacancy']],
    ['EOWP30', ['CA vacancy']],
    ['EORE50', ['CA vacancy']],
    ['EOEE50', ['CA vacancy']],
    ['ELE40', ['CA vacancy']],
    ['EOAIM', ['CD suspension', 'IC shares']],
    ['GRSII', ['CD exclusion']],
    ['R1GR50', ['CD exclusion']],
  ])('has %s change between reviews by %j', (code, changes) => {
    expect([...new Set(changesOf(code))]).toEqual(expect.arrayContaining(changes));
  });

  test('has the same input as --write gives in another time zone, so those files import as they are', async () => {
    const folder = join(writeFiles(), 'templates');
    const { status } = await runCli(['demo', '--write', folder], { env: { TZ: 'America/Los_Angeles' } });
    expect(status).toBe(0);
    const names = [...MARKET_KINDS.map((kind) => `${kind}.csv`), 'eo100d5.yaml', 'eo100ew.yaml', 'lowc50.yaml'];
    expect(readdirSync(folder).sort()).toEqual(['FICTIONAL.md', ...names].sort());
    const same = (name) => readFileSync(join(folder, name)).equals(readFileSync(join(home, 'demo/input', name)));
    expect(names.filter((name) => !same(name))).toEqual([]);
  });

  test('is not cleared by another build while it runs', async () => {
    const ours = readFileSync(stamp);
    writeFileSync(stamp, 'another-build ready');
    const { status, stderr } = await startDemo().finished;
    writeFileSync(stamp, ours);
    expect(status).toBe(1);
    expect(stderr).toContain('is in use by another build of groundrules');
  });

  test('did not load again, stops on SIGINT, and only serves on the next start', async () => {
    const second = await stop(demo, 'SIGINT');
    expect(second).toMatchObject({ status: 0, stderr: 'Calculating the indices (first start only).\n' });
    demo = startDemo();
    [, url] = await demo.printed(/Serving (\S+)/);
    expect(await ask('{ publication { id } }')).toEqual({ publication: { id: '1' } });
    expect(await stop(demo, 'SIGTERM')).toMatchObject({ status: 0, stderr: '' });
  });

  test('starts afresh under another build, and can be interrupted while it loads', async () => {
    writeFileSync(stamp, 'another-build ready');
    demo = startDemo();
    await demo.printed(/Loading a fictional market/);
    expect((await stop(demo, 'SIGINT')).stdout).toBe('');
    const { stdout } = await runCli(['query', '{ publication { id } }'], {
      env: { GROUNDRULES_HOME: join(home, 'demo') },
    });
    expect(JSON.parse(stdout)).toEqual({ data: { publication: null } });
  });
});

test('--write writes nothing where it would replace a file', async () => {
  const folder = writeFiles({ 'prices.csv': 'mine' });
  expect(await runCli(['demo', '--write', folder])).toMatchObject({
    status: 1,
    stderr: `error: ${folder} already holds prices.csv, so nothing was written. Name a new folder.\n`,
  });
  expect(readdirSync(folder)).toEqual(['prices.csv']);
  expect(readFileSync(join(folder, 'prices.csv'), 'utf8')).toBe('mine');
});

test("a demo folder that holds someone's own data is left alone", async () => {
  const other = writeFiles({ 'demo/input/prices.csv': 'mine' });
  const { status, stderr } = await runCli(['demo', '--port', '0'], { env: { GROUNDRULES_HOME: other } });
  expect(status).toBe(1);
  expect(stderr).toContain('holds data that the demo did not put there');
  expect(readdirSync(join(other, 'demo'))).toEqual(['input']);
});
