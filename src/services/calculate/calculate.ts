import { UserError } from '../../core/errors';
import { dayNumber, type IsoDate } from '../../core/values/date';
import { groupBy } from '../../core/values/order';
import {
  checkpointDates,
  extendCheckpoints,
  lastCheckpointRevision,
  pruneCheckpoints,
} from '../../store/calculation/checkpoints';
import { readLastPublication, type Version, writePublication, writeVersion } from '../../store/calculation/versions';
import { analyseResults, withdrawIndex } from '../../store/calculation/write-results';
import type { Database, Transaction } from '../../store/database';
import { asWriter } from '../../store/writer';
import { type DataWarning, dataWarnings, describeWarnings } from '../checks/data-warnings';
import { type Family, indexOwner, marketOwner, ownersOf, resumeDate } from '../engine/family';
import { type RestatementReport, restatementsOf } from '../read/restatements';
import { inputWarnings } from './inputs';
import { type Plan, planCalculation } from './plan';
import { type Batch, type JobResult, runJobs } from './run-jobs';

export interface CalculateOptions {
  /** Only these; left out, every index. */
  readonly indices?: readonly string[];
  readonly to?: IsoDate;
  readonly note?: string;
  readonly dryRun?: boolean;
  /** Refuse if the data to be published has raised a warning. */
  readonly strict?: boolean;
}

export interface CalculateListener {
  waiting?(): void;
  progress?(done: number, total: number): void;
}

export interface CalculatedIndex extends Version {
  /** Its results up to this day were not worked out again. Undefined if all were. */
  readonly resumedFrom: IsoDate | undefined;
  readonly constituentDays: number;
  readonly newWarnings: readonly string[];
}

export interface CalculationReport {
  /** Undefined where there was nothing new. In a dry run, the id that it would have had. */
  readonly publication: number | undefined;
  readonly calculated: readonly CalculatedIndex[];
  readonly unchanged: readonly string[];
  readonly skipped: readonly { readonly code: string; readonly lacks: readonly string[] }[];
  /** Each stays as it was last published. */
  readonly failed: readonly { readonly code: string; readonly message: string }[];
  readonly withdrawn: readonly string[];
  readonly restatements: readonly RestatementReport[];
  /** Those raised since the last publication. */
  readonly dataWarnings: readonly DataWarning[];
}

class DryRun extends Error {
  constructor(readonly report: CalculationReport) {
    super('A dry run is rolled back');
  }
}

/** Brings the indices up to date, doing only what is needed, as one publication. */
export async function calculate(
  database: Database,
  options: CalculateOptions = {},
  listener: CalculateListener = {},
): Promise<CalculationReport> {
  try {
    return await asWriter(
      database,
      async (transaction) => {
        const report = await publish(database, transaction, options, listener);
        if (options.dryRun) throw new DryRun(report);
        return report;
      },
      listener.waiting,
    );
  } catch (error) {
    if (error instanceof DryRun) return error.report;
    throw error;
  }
}

async function publish(
  database: Database,
  transaction: Transaction,
  options: CalculateOptions,
  listener: CalculateListener,
): Promise<CalculationReport> {
  const plan = await planCalculation(transaction, options.indices, options.to);
  const { revision, settled, ended } = plan;
  const last = await readLastPublication(transaction);
  const publication = (last?.id ?? 0) + 1;
  const raised = await dataWarnings(transaction, { revision, raisedAfter: last?.revision ?? 0 });
  if (options.strict && raised.length > 0) {
    const advice = 'Nothing was published. Correct the data, or run without --strict to accept it.';
    throw new UserError('DATA_WARNINGS', ['The data has warnings:', ...describeWarnings(raised), advice].join('\n'));
  }

  const results = await runAll(database, transaction, publication, plan, listener);
  const calculated = results.flatMap((result) => ('version' in result ? [describe(result, plan)] : []));
  const moved = settled.filter((version) => version.revision !== revision).map((version) => ({ ...version, revision }));
  for (const version of [...calculated, ...moved]) {
    await writeVersion(transaction, publication, version, (plan.families.get(version.code) as Family).definition);
  }
  for (const code of ended) await withdrawIndex(transaction, publication, code);
  const publishes = calculated.length + moved.length + ended.length > 0;
  if (publishes) await writePublication(transaction, publication, revision, options.note);
  if (calculated.some(({ resumedFrom }) => resumedFrom === undefined)) await analyseResults(transaction);

  const mayRestate =
    ended.length > 0 || plan.jobs.some(({ version, standsTo }) => version && standsTo !== version.calculatedTo);
  return {
    publication: publishes ? publication : undefined,
    calculated,
    unchanged: settled.map(({ code }) => code),
    skipped: [...plan.lacking].map(([code, lacks]) => ({ code, lacks })),
    failed: results.flatMap((result) =>
      'failure' in result ? [{ code: result.job.family.definition.code, message: result.failure.message }] : [],
    ),
    withdrawn: ended,
    restatements: publishes && mayRestate ? await restatementsOf(transaction, publication) : [],
    dataWarnings: raised,
  };
}

function describe(result: Extract<JobResult, { version: Version }>, { inventory }: Plan): CalculatedIndex {
  const { job, version, resumedFrom, constituentDays } = result;
  const warnings = [...inputWarnings(job.family, inventory), ...version.warnings];
  const newWarnings = warnings.filter((warning) => !job.version?.warnings.includes(warning));
  return { ...version, warnings, resumedFrom, constituentDays, newWarnings };
}

async function runAll(
  database: Database,
  transaction: Transaction,
  publication: number,
  plan: Plan,
  listener: CalculateListener,
): Promise<JobResult[]> {
  const { revision, relations, inventory, jobs } = plan;
  await carryCheckpointsForward(transaction, plan);
  const { firstDate } = inventory;
  if (jobs.length === 0 || firstDate === null) return [];

  const dates = await checkpointDates(transaction, revision);
  const starts = jobs.map((job) => ({ job, resume: job.standsTo && resumeDate([job.family], dates, job.standsTo) }));
  const batches = [...groupBy(starts, ({ job, resume }) => `${resume} ${job.target}`).values()].map((group): Batch => ({
    jobs: group.map(({ job }) => job),
    resume: group[0]?.resume,
    target: group[0]?.job.target ?? firstDate,
  }));
  const total = batches.reduce(
    (days, { resume, target }) => days + dayNumber(target) - dayNumber(resume ?? firstDate) + 1,
    0,
  );
  let done = 0;

  // Facts are read on other connections, while this one writes. Checkpoints are read here, where they are up to date.
  const source = { sql: database, checkpoints: transaction, revision, relations, firstDate };
  const results: JobResult[] = [];
  for (const batch of batches) {
    results.push(...(await runJobs(source, transaction, publication, batch, () => listener.progress?.(++done, total))));
  }
  await pruneCheckpoints(transaction, ownersOf([...plan.families.values()]));
  return results;
}

/** A checkpoint from before every change that bears on it is right for the new revision too. */
async function carryCheckpointsForward(transaction: Transaction, plan: Plan): Promise<void> {
  const since = await lastCheckpointRevision(transaction);
  if (since === undefined || since === plan.revision) return;
  const impact = await plan.impactSince(since);
  const limits = [...plan.families.values()].flatMap((family) => [
    [marketOwner(family), impact.onMarket(family)] as const,
    [indexOwner(family), impact.onIndex(family)] as const,
  ]);
  await extendCheckpoints(transaction, since, plan.revision, new Map(limits));
}
