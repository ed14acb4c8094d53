import type { Definition } from '../../core/definition/definition';
import { hasConstituents } from '../../core/definition/traits';
import { UserError } from '../../core/errors';
import type { IsoDate } from '../../core/values/date';
import { latestRevision } from '../../store/calculation/inventory';
import { readLastPublication, type Version, writePublication, writeVersions } from '../../store/calculation/versions';
import { analyseResults, undoResults, withdrawIndex } from '../../store/calculation/write-results';
import type { Database, Transaction } from '../../store/connection/database';
import type { Store } from '../../store/connection/open-store';
import { asWriter } from '../../store/connection/writer';
import { type DataWarning, dataWarnings, describeWarnings } from '../checks/data-warnings';
import type { IndexDataWarnings } from '../checks/warnings-on-indices';
import { type DefinitionChange, readDefinitionChanges } from '../publications/definition-changes';
import { type RestatementReport, restatementsOf } from '../publications/restatements';
import { queueWebhooks } from '../webhooks/queue-webhooks';
import type { Family } from './engine/family';
import { freshWarnings } from './fresh-warnings';
import { inputWarnings } from './inputs';
import { type Outlook, outlookOf } from './outlook';
import { type Plan, planCalculation, underlyingStopped } from './plan';
import { leaveRebuilds, rebuildsInHand } from './rebuilds';
import type { JobResult } from './run-jobs';
import { runLevelJob } from './run-level-job';
import { stepBatches, type Stepper } from './step-batches';
import { stepOnThreads } from './threads/step-on-threads';

export interface CalculateOptions {
  /** Only these; left out, every index. */
  readonly indices?: readonly string[];
  readonly to?: IsoDate;
  readonly note?: string;
  readonly dryRun?: boolean;
  /** Refuse if the data to be published has raised a warning, and hold back an index whose new days are in doubt. */
  readonly strict?: boolean;
  /** Left out, as many as the cores and the work allow. */
  readonly threads?: number;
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
  /** Those that were already published past `to`, and stay so. */
  readonly ahead: readonly { readonly code: string; readonly lastDate: IsoDate }[];
  readonly skipped: readonly { readonly code: string; readonly lacks: readonly string[] }[];
  /** Each stays as it was last published. */
  readonly failed: readonly { readonly code: string; readonly message: string }[];
  /** Those with a new day whose prices are missing or unchanged. Under `strict` they are among the failed too. */
  readonly doubted: readonly { readonly code: string; readonly message: string }[];
  readonly withdrawn: readonly string[];
  /** Left to another calculation, which is rebuilding them. */
  readonly rebuilding: readonly string[];
  /** Another calculation published them from later facts, while this one's batches were out. */
  readonly overtaken: readonly string[];
  /** The latest revision, where it was made while the batches were out and so is not in these results. */
  readonly laterRevision: number | undefined;
  readonly definitionChanges: readonly DefinitionChange[];
  /** Only in a dry run. */
  readonly outlooks: readonly Outlook[];
  readonly restatements: readonly RestatementReport[];
  /** Those raised since the last publication, and not accepted. */
  readonly dataWarnings: readonly DataWarning[];
  /** The standing ones that have come to touch each index's constituents, with their weights. */
  readonly indexDataWarnings: readonly IndexDataWarnings[];
}

class DryRun extends Error {
  constructor(readonly report: CalculationReport) {
    super('A dry run is rolled back');
  }
}

/** How a publication comes by its results. */
export interface Means {
  readonly step: Stepper;
  /** Left out, the latest. */
  readonly revision?: number;
  /** The hashes of the definitions that are left to other runs. */
  readonly inHand: ReadonlySet<string>;
}

/** Brings the indices up to date, doing only what is needed, as one publication. */
export async function calculate(
  database: Store,
  options: CalculateOptions = {},
  listener: CalculateListener = {},
): Promise<CalculationReport> {
  const inHand = await leftToOthers(database, options);
  return publishAsWriter(database, options, listener, {
    step: stepOnThreads(database, options.threads, listener.progress?.bind(listener)),
    inHand,
  });
}

/** An index that is asked for by name is never left. */
export async function leftToOthers(database: Database, { indices }: CalculateOptions): Promise<Set<string>> {
  return indices ? new Set() : rebuildsInHand(database);
}

/** The one way to a publication, wherever its batches are run. */
export async function publishAsWriter(
  database: Database,
  options: CalculateOptions,
  listener: CalculateListener,
  means: Means,
): Promise<CalculationReport> {
  try {
    return await asWriter(
      database,
      async (transaction) => {
        const report = await publish(transaction, options, means);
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

async function publish(transaction: Transaction, options: CalculateOptions, means: Means): Promise<CalculationReport> {
  const plan = await planCalculation(transaction, options.indices, options.to, means.revision);
  const rebuilding = leaveRebuilds(plan, means.inHand);
  const { revision, settled, ended, stopped } = plan;
  const last = await readLastPublication(transaction);
  const publication = (last?.id ?? 0) + 1;
  // An incomplete last day that is held back does no harm, and is judged when it comes to be published.
  const raised = (await dataWarnings(transaction, { revision, raisedAfter: last?.revision ?? 0 })).filter(
    ({ code, date }) => !(code === 'LAST_DAY_INCOMPLETE' && options.to && date && date > options.to),
  );
  if (options.strict && raised.length > 0) {
    const advice =
      'Nothing was published. Correct the data, or accept each warning that is no fault: `groundrules warnings` says how.';
    throw new UserError('DATA_WARNINGS', ['The data has warnings:', ...describeWarnings(raised), advice].join('\n'));
  }

  const results = await stepBatches(transaction, publication, plan, means.step);
  const failed = new Map(stopped);
  const judge = async (result: JobResult): Promise<void> => {
    const message = result.failure ?? lostLaunch(result) ?? (options.strict ? result.doubt : undefined);
    if (message === undefined) return;
    failed.set(result.version.code, message);
    await undoResults(transaction, publication, result.version.code);
  };
  for (const result of results) await judge(result);
  // These come last, and in the plan's order, since each derived index reads what its underlying has just written.
  for (const job of plan.jobs.filter(({ family }) => !hasConstituents(family.definition))) {
    const { definition, underlying } = job.family;
    if (underlying && failed.has(underlying.definition.code)) {
      failed.set(definition.code, underlyingStopped(underlying));
      continue;
    }
    const result = await runLevelJob(transaction, publication, revision, job);
    results.push(result);
    await judge(result);
  }
  const sound = results.filter(({ version }) => !failed.has(version.code));
  const calculated = sound.map((result) => describe(result, plan));
  const moved = settled.filter((version) => version.revision !== revision).map((version) => ({ ...version, revision }));
  const definitionOf = ({ code }: Version): Definition => (plan.families.get(code) as Family).definition;
  const versions = [...calculated, ...moved].map((version) => ({ ...version, definition: definitionOf(version) }));
  await writeVersions(transaction, publication, versions);
  for (const code of ended) await withdrawIndex(transaction, publication, code);
  const publishes = calculated.length + moved.length + ended.length > 0;
  // A publication holds every index, so its revision is the latest that any has reached.
  const reached = Math.max(revision, last?.revision ?? 0);
  if (publishes) await writePublication(transaction, publication, reached, options.note);
  if (calculated.some(({ resumedFrom }) => resumedFrom === undefined)) await analyseResults(transaction);

  const mayRestate =
    ended.length > 0 || plan.jobs.some(({ version, standsTo }) => version && standsTo !== version.calculatedTo);
  const restatements = publishes && mayRestate ? await restatementsOf(transaction, publication) : [];
  if (publishes && !options.dryRun) await queueWebhooks(transaction, publication, restatements);
  const jobs = sound.map(({ job }) => job);
  const outlooks: Outlook[] = [];
  for (const job of options.dryRun ? jobs : []) outlooks.push(await outlookOf(transaction, publication, job));
  const latest = means.revision === undefined ? revision : await latestRevision(transaction);
  return {
    publication: publishes ? publication : undefined,
    calculated,
    unchanged: settled.map(({ code }) => code),
    ahead: [...settled, ...calculated].flatMap(({ code, lastDate }) =>
      lastDate && options.to && lastDate > options.to ? [{ code, lastDate }] : [],
    ),
    skipped: [...plan.lacking].flatMap(([code, lacks]) => (stopped.has(code) ? [] : [{ code, lacks }])),
    failed: [...failed].map(([code, message]) => ({ code, message })),
    doubted: results.flatMap(({ version: { code }, doubt }) => (doubt ? [{ code, message: doubt }] : [])),
    withdrawn: ended,
    rebuilding,
    overtaken: plan.overtaken,
    laterRevision: latest > revision ? latest : undefined,
    definitionChanges: (await readDefinitionChanges(transaction, [publication])).flat(),
    outlooks,
    restatements,
    dataWarnings: raised,
    indexDataWarnings: await freshWarnings(transaction, publication, revision, jobs),
  };
}

/** A slip in a definition, such as in its base date or a screen, must not take a published index's every level away. */
function lostLaunch({ job, version }: JobResult): string | undefined {
  if (!job.version?.firstDate || version.firstDate || job.version.definitionHash === version.definitionHash)
    return undefined;
  return (
    `Under its changed definition it selects nothing up to ${version.calculatedTo}, and would have no levels. ` +
    'Check its base date, its source and its screens. To end the index, withdraw its definition.'
  );
}

function describe({ job, version, resumedFrom, constituentDays }: JobResult, { inventory }: Plan): CalculatedIndex {
  const warnings = [...inputWarnings(job.family, inventory), ...version.warnings];
  const newWarnings = warnings.filter((warning) => !job.version?.warnings.includes(warning));
  return { ...version, warnings, resumedFrom, constituentDays, newWarnings };
}
