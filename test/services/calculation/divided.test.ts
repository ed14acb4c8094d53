import { calculate, type CalculateOptions } from '../../../src/services/calculation/calculate';
import { calculateDivided } from '../../../src/services/calculation/divided/calculate-divided';
import { calculateOnQueue } from '../../../src/services/calculation/divided/calculate-on-queue';
import { type BatchOrder, type BatchOutcome, stageBatch } from '../../../src/services/calculation/divided/stage-batch';
import { importFiles } from '../../../src/services/import/import-files';
import { withdraw } from '../../../src/services/import/withdraw';
import { QueueWorker } from '../../../src/services/jobs/worker';
import { listTables } from '../../../src/store/backup/catalogue';
import { clearRuns } from '../../../src/store/calculation/runs';
import type { Store } from '../../../src/store/connection/open-store';
import { announceWorker } from '../../../src/store/jobs/leases';
import { Operator } from '../../simulation/operator';
import { historyOf } from '../../support/contents';
import { writeFiles } from '../../support/files';
import { PAIR_MARKET, textsOf } from '../../support/pair-market';
import { publish, storeForEachTest } from '../../support/published';

const [store, twin] = [storeForEachTest(), storeForEachTest()];

const load = (on: Store, files: Record<string, string[]>) => importFiles(on, [writeFiles(textsOf(files))]);
const prices = (...rows: string[]) => ({ 'prices.csv': ['date,security,close', ...rows] });
const EVENING = prices('2024-01-04,AAA,13', '2024-01-04,BBB,14');
const REBASED = { 'ONE.yaml': [PAIR_MARKET['ONE.yaml']![0]!.replace('value: 1000', 'value: 100')] };

async function levels(code: string) {
  const rows = await store().query<{ price: string }>(
    `SELECT price FROM levels WHERE index_code = $1 AND currency = 'USD' AND to_publication IS NULL ORDER BY date`,
    [code],
  );
  return rows.map(({ price }) => Number(price));
}

const staged = async () => (await store().query('SELECT FROM queue_runs UNION ALL SELECT FROM queue_parts')).length;
const codesOf = ({ jobs }: BatchOrder) => jobs.map(({ code }) => code);

interface Script {
  ways?: number;
  /** Each happens once, while the first batches are out. */
  before?(): Promise<unknown>;
  after?(): Promise<unknown>;
  instead?(order: BatchOrder): BatchOutcome | BatchOrder;
}

/** Runs the batches in this thread, as JSON, so that the test chooses what happens meanwhile. */
async function divided(options: CalculateOptions = {}, { ways = 1, before, after, instead }: Script = {}) {
  const rounds: string[][][] = [];
  const asJson = <Value>(value: Value): Value => JSON.parse(JSON.stringify(value));
  async function run(orders: readonly BatchOrder[]) {
    const first = rounds.push(orders.map(codesOf)) === 1;
    if (first) await before?.();
    const outcomes: BatchOutcome[] = [];
    for (const order of orders.map((each) => instead?.(each) ?? each))
      outcomes.push('jobs' in order ? asJson(await stageBatch(store(), asJson(order), () => {})) : order);
    if (first) await after?.();
    return outcomes;
  }
  return { report: await calculateDivided(store(), { ways: async () => ways, run }, options, {}), rounds };
}

const WAYS = {
  async workers(options: CalculateOptions) {
    const { report, rounds } = await divided(options, { ways: 3 });
    if (options.note) expect(rounds.map((batches) => batches.length)).toEqual([3]);
    if (options.note) expect(rounds[0]!.find((codes) => codes.includes('EQUAL'))).toContain('TOP');
    return report;
  },
  threads: (options: CalculateOptions) => calculate(store(), { ...options, threads: 2 }),
};

it.each(['workers', 'threads'] as const)(
  'gives on %s the tables and the report of one thread, through a launch, an evening and a correction',
  async (way) => {
    const operators = [new Operator(store(), 1), new Operator(twin(), 1)];
    const steps: [(operator: Operator) => Promise<unknown>, CalculateOptions][] = [
      [(operator) => operator.start(70), { note: 'Launch' }],
      [(operator) => operator.deliver(2), { dryRun: true }],
      [async () => {}, { indices: ['LESS', 'EO100'], to: operators[0]!.days[70] }],
      [async () => {}, {}],
      [(operator) => operator.correct('prices'), {}],
    ];
    const placeless = (report: object) => JSON.parse(JSON.stringify(report).replace(/"file":"[^"]*"/g, '"file":""'));
    for (const [change, options] of steps) {
      await Promise.all(operators.map(change));
      const [report, local] = await Promise.all([WAYS[way](options), calculate(twin(), { ...options, threads: 1 })]);
      expect(local.calculated.length).toBeGreaterThan(0);
      expect(placeless(report)).toEqual(placeless(local));
    }
    // Each store's files were in a folder of their own.
    const [mine, theirs] = await Promise.all([store(), twin()].map(historyOf));
    const results = ({ tables }: Awaited<ReturnType<typeof historyOf>>) =>
      tables.filter(([name]) => !/^revisions|warning|finding/.test(name));
    expect(results(mine!)).toEqual(results(theirs!));
    // A line's close is scaled when an index first asks for it.
    for (const { lines } of [...mine!.checkpoints, ...theirs!.checkpoints])
      lines?.forEach((line: any) => delete line.scaledClose);
    expect(mine!.checkpoints).toEqual(theirs!.checkpoints);
    expect(await staged()).toBe(0);
  },
);

it.each([
  ['a thread cannot read', 'ALTER TABLE withholding RENAME rate TO gone', '42703'],
  ["one thread's rows cannot be written", "ALTER TABLE levels ADD CHECK (index_code <> 'TWO')", '23514'],
])('publishes nothing, and gives the cause, when %s', async (_, damage, code) => {
  await load(store(), PAIR_MARKET);
  await store().query(damage);
  await expect(calculate(store(), { threads: 2 })).rejects.toMatchObject({ code });
  expect(await store().query('SELECT FROM publications UNION ALL SELECT FROM levels')).toEqual([]);
});

it('says that no worker is running, and publishes once one has started', async () => {
  await load(store(), PAIR_MARKET);
  const worker = new QueueWorker(store());
  const noWorker = jest.fn(() => void worker.start());
  const report = await calculateOnQueue(store(), {}, { noWorker }).finally(() => worker.stop());
  expect([report.publication, noWorker.mock.calls.length, await levels('TWO')]).toEqual([1, 1, [1000, 1200]]);
});

describe('while its batches are out', () => {
  beforeEach(() => publish(store(), PAIR_MARKET));

  it("lets the evening's run pass a rebuild, which then resumes from its own checkpoint", async () => {
    await load(store(), REBASED);
    await announceWorker(store(), crypto.randomUUID(), ['batch'], 600);
    async function evening() {
      const report = await publish(store(), EVENING);
      expect(report).toMatchObject({ publication: 2, rebuilding: ['ONE'], calculated: [{ code: 'TWO' }] });
    }
    const { report } = await divided({}, { before: evening });
    expect(report).toMatchObject({
      publication: 3,
      overtaken: ['TWO'],
      laterRevision: 3,
      calculated: [{ revision: 2 }],
    });
    expect([await levels('ONE'), await levels('TWO')]).toEqual([
      [100, 110],
      [1000, 1200, 1400],
    ]);
    expect(await store().query('SELECT revision FROM publications ORDER BY id')).toEqual(
      [1, 3, 3].map((revision) => ({ revision })),
    );
    expect((await calculate(store())).calculated).toMatchObject([{ code: 'ONE', resumedFrom: '2024-01-03' }]);
    expect(await levels('ONE')).toEqual([100, 110, 130]);
  });

  it('leaves nothing to a run that has just died', async () => {
    await load(store(), REBASED);
    await announceWorker(store(), crypto.randomUUID(), ['batch'], 600);
    let rebuilds: unknown;
    const dying = async () => {
      rebuilds = (await store().query<any>('SELECT rebuilds FROM queue_runs'))[0].rebuilds;
      throw new Error('Killed');
    };
    await expect(divided({}, { before: dying })).rejects.toThrow('Killed');
    await store().query('INSERT INTO queue_runs VALUES (gen_random_uuid(), $1, now())', [rebuilds]);
    expect(await calculate(store())).toMatchObject({ rebuilding: [], calculated: [{ code: 'ONE' }] });
  });

  it('never puts older figures or checkpoints over newer ones', async () => {
    await load(store(), EVENING);
    const after = () => publish(store(), prices('2024-01-04,BBB,15'), { indices: ['TWO'] });
    const { report } = await divided({}, { after });
    expect(report).toMatchObject({ publication: 3, overtaken: ['TWO'], calculated: [{ code: 'ONE' }] });
    await publish(store(), prices('2024-01-05,AAA,14'));
    expect([await levels('ONE'), await levels('TWO')]).toEqual([
      [1000, 1100, 1300, 1400],
      [1000, 1200, 1500, 1500],
    ]);
  });

  it('neither brings back an index that was ended, nor ends one that was begun', async () => {
    await load(store(), EVENING);
    async function after() {
      await withdraw(store(), [], { definitions: ['TWO'] });
      await publish(store(), { 'NEW.yaml': [PAIR_MARKET['TWO.yaml']![0]!.replace('code: TWO', 'code: NEW')] });
    }
    expect((await divided({}, { after })).report).toMatchObject({ publication: undefined, withdrawn: [] });
    expect([await levels('TWO'), await levels('NEW')]).toEqual([[], [1000, 1200, 1400]]);
  });

  it('runs an index again if what its results follow on from has changed', async () => {
    await load(store(), prices('2024-01-04,AAA,13', '2024-01-04,BBB,14', '2024-01-05,AAA,15', '2024-01-05,BBB,16'));
    const { rounds } = await divided({}, { after: () => calculate(store(), { indices: ['ONE'], to: '2024-01-04' }) });
    expect(rounds).toEqual([[['ONE', 'TWO']], [['ONE']]]);
    expect([await levels('ONE'), await levels('TWO')]).toEqual([
      [1000, 1100, 1300, 1500],
      [1000, 1200, 1400, 1600],
    ]);
  });

  it('keeps staged rows out of backups, clears them when the run seems dead, and stages them again', async () => {
    await load(store(), EVENING);
    async function after() {
      expect(await staged()).toBe(3);
      expect((await listTables(store())).filter(({ name }) => /runs|parts/.test(name))).toEqual([]);
      await store().transaction(async (sql) => {
        await sql.query(`UPDATE queue_runs SET seen_at = now() - interval '61 seconds'`);
        await clearRuns(sql);
      });
      expect(await staged()).toBe(0);
    }
    expect((await divided({}, { after })).rounds).toHaveLength(2);
    expect(await levels('ONE')).toEqual([1000, 1100, 1300]);
  });

  it('stops only the index that breaks its worker', async () => {
    await load(store(), EVENING);
    const instead = (order: BatchOrder) => (codesOf(order).includes('ONE') ? { fault: 'out of memory' } : order);
    const { report } = await divided({}, { instead });
    expect(report.failed).toEqual([{ code: 'ONE', message: expect.stringContaining('(out of memory)') }]);
    expect([await levels('ONE'), await levels('TWO')]).toEqual([
      [1000, 1100],
      [1000, 1200, 1400],
    ]);
  });

  it('holds back an index with stale prices under strict, and publishes the other', async () => {
    await load(store(), prices('2024-01-04,AAA,11', '2024-01-04,BBB,13'));
    const { report } = await divided({ strict: true });
    expect(report).toMatchObject({ failed: [{ code: 'ONE' }], doubted: [{ code: 'ONE' }] });
    expect([await levels('ONE'), await levels('TWO')]).toEqual([
      [1000, 1100],
      [1000, 1200, 1300],
    ]);
  });

  it('changes nothing if a worker is of another release', async () => {
    await load(store(), EVENING);
    const before = await historyOf(store());
    await expect(divided({}, { instead: (order) => ({ ...order, engineVersion: 0 }) })).rejects.toThrow(
      'Run the same release',
    );
    expect([await historyOf(store()), await staged()]).toEqual([before, 0]);
  });
});
