import { ENGINE_VERSION, openNext } from '../../core/engine/engine';
import type { IndexRun } from '../../core/engine/index-run';
import { saveIndex } from '../../core/engine/saved-state';
import { servedLevels } from '../../core/engine/served-levels';
import type { UserError } from '../../core/errors';
import { addDays, addMonths, type IsoDate } from '../../core/values/date';
import { pack, writeCheckpoint } from '../../store/calculation/checkpoints';
import { readDatedFacts } from '../../store/calculation/read-facts';
import { ResultRows } from '../../store/calculation/result-rows';
import type { Version } from '../../store/calculation/versions';
import { undoResults, writeResults } from '../../store/calculation/write-results';
import type { Transaction } from '../../store/database';
import { indexOwner, marketOwner } from '../engine/family';
import { runDays } from '../engine/run-days';
import { type FactSource, startEngine, type StartedEngine } from '../engine/start-engine';
import { type Job, NEXT_OPEN_DAYS } from './plan';

/** Jobs that start and end on the same days, and so share one pass over the prices. */
export interface Batch {
  readonly jobs: readonly Job[];
  readonly resume: IsoDate | undefined;
  readonly target: IsoDate;
}

export type JobResult = { readonly job: Job } & (
  | { readonly failure: UserError }
  | { readonly version: Version; readonly resumedFrom: IsoDate | undefined; readonly constituentDays: number }
);

/** Runs a batch, and writes its results and checkpoints into the publication that is being made. */
export async function runJobs(
  source: FactSource,
  transaction: Transaction,
  publication: number,
  { jobs, resume, target }: Batch,
  onDay: () => void,
): Promise<JobResult[]> {
  const started = await startEngine(
    source,
    jobs.map(({ family }) => family),
    resume,
    { through: target },
  );
  const { engine, resumedFrom } = started;
  const runs = new Map(
    jobs.map((job) => [
      engine.indices.find(({ definition }) => definition.code === job.family.definition.code) as IndexRun,
      job,
    ]),
  );
  const published = jobs.flatMap(({ version }) => version?.code ?? []);
  const constituentDays = new Map<IndexRun, number>();

  const recent = addMonths(target, -12);
  let rows = new ResultRows(publication);
  let writtenTo = resumedFrom;
  let writing: Promise<void> = Promise.resolve();
  /** The store writes one quarter while the engine works on the next. */
  const flush = async (
    through: IsoDate | undefined,
    checkpoints: readonly [string, Promise<Buffer>][] = [],
  ): Promise<void> => {
    const [due, after] = [rows, writtenTo];
    [rows, writtenTo] = [new ResultRows(publication), through];
    await writing;
    writing = (async () => {
      await writeResults(transaction, publication, due, { codes: published, after, through });
      for (const [owner, state] of checkpoints)
        await writeCheckpoint(transaction, source.revision, through as IsoDate, owner, await state);
    })();
    // It is awaited by the next flush. Until then a failure must not count as unhandled.
    writing.catch(() => undefined);
  };

  await runDays(source, started, target, {
    day(_, closed) {
      for (const run of closed) {
        if (!runs.has(run)) continue;
        rows.addDay(run.definition.code, run.day, servedLevels(run));
        constituentDays.set(run, (constituentDays.get(run) ?? 0) + run.state.holdings.size);
      }
      onDay();
    },
    // Old days are seldom corrected, so a checkpoint a year serves for them.
    pause: ({ through }) =>
      flush(through, through >= recent || through.endsWith('12-31') ? checkpointsOf(started) : []),
  });

  const closed = [...runs].map(([run, job]) => ({
    run,
    job,
    failure: run.failure,
    version: versionOf(run, job, source.revision),
  }));
  const coming = await readDatedFacts(source.sql, source.revision, {
    after: target,
    through: addDays(target, NEXT_OPEN_DAYS),
  });
  const opened = openNext(engine, { ...coming, prices: [] }).filter((run) => runs.has(run));
  for (const run of opened) rows.addDay(run.definition.code, run.day, []);
  await flush(undefined);
  await writing;

  const results: JobResult[] = [];
  for (const { run, job, failure, version } of closed) {
    if (failure) {
      await undoResults(transaction, publication, version.code);
      results.push({ job, failure });
      continue;
    }
    // Tomorrow's data cannot take today's close away.
    const blocked = run.failure ? [`Its next open cannot be worked out yet. ${run.failure.message}`] : [];
    const final = {
      ...version,
      nextDate: opened.includes(run) ? run.day.date : null,
      warnings: [...version.warnings, ...blocked],
    };
    results.push({ job, version: final, resumedFrom, constituentDays: constituentDays.get(run) ?? 0 });
  }
  return results;
}

function checkpointsOf({ engine, families }: StartedEngine): [string, Promise<Buffer>][] {
  const states = new Map<string, unknown>();
  families.forEach((family, position) => {
    const run = engine.indices[position] as IndexRun;
    states.set(marketOwner(family), run.market.state);
    if (!run.failure) states.set(indexOwner(family), saveIndex(run));
  });
  return [...states].map(([owner, state]) => [owner, pack(state)]);
}

function versionOf({ definition, state, market }: IndexRun, { family, target }: Job, revision: number): Version {
  return {
    code: definition.code,
    revision,
    definitionHash: family.hash,
    engineVersion: ENGINE_VERSION,
    firstDate: state.launch?.date ?? null,
    lastDate: state.launch ? market.state.rates.date : null,
    nextDate: null,
    calculatedTo: target,
    warnings: [...state.warnings.values()],
  };
}
