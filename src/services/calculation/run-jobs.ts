import { ENGINE_VERSION, openNext } from '../../core/engine/engine';
import type { IndexRun } from '../../core/engine/index-run';
import { saveIndex } from '../../core/engine/saved-state';
import { servedLevels } from '../../core/engine/served-levels';
import type { Calendar } from '../../core/values/calendar';
import { addDays, addMonths, type IsoDate } from '../../core/values/date';
import { pack } from '../../store/calculation/checkpoints';
import { readDatedFacts } from '../../store/calculation/read-facts';
import { ResultRows } from '../../store/calculation/result-rows';
import type { Version } from '../../store/calculation/versions';
import type { ResultPart } from '../../store/calculation/write-results';
import type { Batch } from './batches';
import { indexOwner, marketOwner } from './engine/family';
import { runDays } from './engine/run-days';
import { type FactSource, type StartedEngine, startEngine } from './engine/start-engine';
import { NewDays } from './new-days';
import { type Job, NEXT_OPEN_DAYS } from './plan';

/** Where a batch's results go: into the publication that is being made, or to wait for it. */
export interface Outlet {
  readonly publication: number;
  /** Parts come in date order, each when the one before has been taken. */
  take(part: ResultPart): Promise<void>;
  onDay(): void;
}

export interface JobResult {
  readonly job: Job;
  readonly version: Version;
  readonly resumedFrom: IsoDate | undefined;
  readonly constituentDays: number;
  /** Why it stopped. What it has written must then be undone. */
  readonly failure: string | undefined;
  /** What is doubtful about the prices of its new days. */
  readonly doubt: string | undefined;
}

/** Runs a batch, and hands over its results and checkpoints a quarter at a time. */
export async function runJobs(
  source: FactSource,
  calendars: (name: string) => Calendar,
  { jobs, resume, target }: Batch,
  outlet: Outlet,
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
  const constituentDays = new Map<IndexRun, number>();
  const newDays = new Map([...runs].map(([run, job]) => [run, new NewDays(run, job, calendars)]));

  const recent = addMonths(target, -12);
  let rows = new ResultRows(outlet.publication);
  let writtenTo = resumedFrom;
  let writing: Promise<void> = Promise.resolve();
  /** The store writes one quarter while the engine works on the next. */
  const flush = async (
    through: IsoDate | undefined,
    checkpoints: readonly [string, Promise<Buffer>][] = [],
  ): Promise<void> => {
    const [due, after] = [rows, writtenTo];
    [rows, writtenTo] = [new ResultRows(outlet.publication), through];
    await writing;
    writing = outlet.take({ rows: due, after, through, checkpoints });
    // It is awaited by the next flush. Until then a failure must not count as unhandled.
    writing.catch(() => undefined);
  };

  await runDays(source, started, target, {
    day(_, closed) {
      for (const run of closed) {
        if (!runs.has(run)) continue;
        rows.addDay(run.definition.code, run.day, servedLevels(run));
        constituentDays.set(run, (constituentDays.get(run) ?? 0) + run.state.holdings.size);
        newDays.get(run)?.watch();
      }
      outlet.onDay();
    },
    // Old days are seldom corrected, so a checkpoint a year serves for them.
    pause: ({ through }) =>
      flush(through, through >= recent || through.endsWith('12-31') ? checkpointsOf(started) : []),
  });

  const closed = [...runs].map(([run, job]) => ({
    run,
    job,
    failure: run.failure?.message,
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

  return closed.map(({ run, job, failure, version }) => {
    // Tomorrow's data cannot take today's close away.
    const blocked = run.failure ? [`Its next open cannot be worked out yet. ${run.failure.message}`] : [];
    const final = {
      ...version,
      nextDate: opened.includes(run) ? run.day.date : null,
      warnings: [...version.warnings, ...blocked],
    };
    const doubt = failure ? undefined : newDays.get(run)?.doubt();
    return { job, version: final, resumedFrom, constituentDays: constituentDays.get(run) ?? 0, failure, doubt };
  });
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
