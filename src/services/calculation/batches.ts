import { hasConstituents } from '../../core/definition/traits';
import { dayNumber, type IsoDate } from '../../core/values/date';
import { compareText, groupBy } from '../../core/values/order';
import { checkpointDates } from '../../store/calculation/checkpoints';
import type { Sql } from '../../store/connection/database';
import { resumeDate } from './engine/family';
import { reachOf } from './engine/reach';
import type { Job, Plan } from './plan';

/** A family larger than this is divided, though each part must then run the ancestors again. */
const MOST_KEPT_TOGETHER = 50;
/** It bounds a worker's memory, and the work that is lost with it. */
const INDICES_A_BATCH = 500;
/** Loading and saving an index's state costs about as much as stepping it so many days. */
const STARTING_DAYS = 40;
const CHILD_SHARE = 8;

/** Each takes two connections, and past this many they only wait for the one that writes. */
const MOST_THREADS = 8;
/** In line-days. With less to do, a thread takes longer to start than it saves. */
const WORK_A_THREAD = 3_000_000;
/** Where each line is in fewer indices than this, reading the market is a large part of every thread's work. */
const WIDELY_HELD = 10;

/** For a thread that steps the engine. Most of its figures live for a day, and in a large young generation die there. */
export const THREAD_LIMITS = { maxYoungGenerationSizeMb: 192 };

const REPORT_MS = 200;

/** An `onDay` for a thread, which now and then tells how many days it has stepped: to wake another costs more than most days. */
export function daysReporter(tell: (days: number) => void): () => void {
  let [days, toldAt] = [0, -Infinity];
  return () => {
    days++;
    if (performance.now() - toldAt < REPORT_MS) return;
    toldAt = performance.now();
    tell(days);
  };
}

/** Jobs that start and end on the same days, and so share one pass over the prices. */
export interface Batch {
  readonly jobs: readonly Job[];
  readonly resume: IsoDate | undefined;
  readonly target: IsoDate;
  /** How many calendar days it steps. */
  readonly days: number;
}

/** The fewest batches that hold the jobs that step the engine. The others only read results, and come after. */
export async function batchesOf(sql: Sql, { jobs, revision, inventory: { firstDate } }: Plan): Promise<Batch[]> {
  const stepped = jobs.filter(({ family }) => hasConstituents(family.definition));
  if (stepped.length === 0 || firstDate === null) return [];
  const dates = await checkpointDates(sql, revision);
  const starts = stepped.map((job) => ({ job, resume: job.standsTo && resumeDate([job.family], dates, job.standsTo) }));
  return [...groupBy(starts, ({ job, resume }) => `${resume} ${job.target}`).values()].map((group) => {
    const [resume, target] = [group[0]?.resume, group[0]?.job.target ?? firstDate];
    const days = dayNumber(target) - dayNumber(resume ?? firstDate) + 1;
    return { jobs: group.map(({ job }) => job), resume, target, days };
  });
}

/**
 * Divides batches so that `ways` processors have like shares, the largest first. Each part pays for the market again,
 * so there are no more than that needs, and a family stays together.
 */
export function splitBatches(batches: readonly Batch[], ways: number, plan: Pick<Plan, 'relations'>): Batch[] {
  const linesOf = (jobs: readonly Job[]): number => linesIn(jobs, plan);
  const total = batches.reduce((sum, batch) => sum + workOf(batch, plan), 0);
  const parts = batches.flatMap((batch) => {
    const count = Math.max(
      Math.round((ways * workOf(batch, plan)) / total),
      Math.ceil(batch.jobs.length / INDICES_A_BATCH),
    );
    const shares = Array.from({ length: count }, () => ({ jobs: [] as Job[], lines: 0 }));
    for (const kin of kinOf(batch.jobs).sort((a, b) => linesOf(b) - linesOf(a))) {
      const lightest = shares.reduce((best, share) => (share.lines < best.lines ? share : best));
      lightest.jobs.push(...kin);
      lightest.lines += linesOf(kin);
    }
    return shares.flatMap(({ jobs }) => (jobs.length > 0 ? [{ ...batch, jobs }] : []));
  });
  return parts.sort((a, b) => workOf(b, plan) - workOf(a, plan));
}

/** How many other threads are worth starting. One that would repeat much of the work may not take the database's core. */
export function threadsFor(batches: readonly Batch[], plan: Pick<Plan, 'relations'>, cores: number): number {
  // Loading and saving are left out: one thread already has other cores do most of that.
  const lineDays = batches.reduce((sum, { days, jobs }) => sum + days * linesIn(jobs, plan), 0);
  const worthwhile = Math.floor(lineDays / WORK_A_THREAD);
  if (worthwhile < 2) return 0;
  const jobs = batches.flatMap((batch) => batch.jobs);
  const reaches = new Set(jobs.map(({ family }) => reachOf(family, plan.relations)));
  const market = new Set([...reaches].flatMap((reach) => [...reach.keys()]));
  const free = linesIn(jobs, plan) < WIDELY_HELD * market.size ? cores - 1 : cores;
  return Math.min(free, MOST_THREADS, worthwhile);
}

/** An estimate, in line-days. */
function workOf({ jobs, days }: Batch, plan: Pick<Plan, 'relations'>): number {
  return (Math.max(days, 0) + STARTING_DAYS) * linesIn(jobs, plan);
}

function linesIn(jobs: readonly Job[], { relations }: Pick<Plan, 'relations'>): number {
  // A child looks through its parent's constituents, which are mostly a small part of the root's lines.
  const linesOf = ({ family }: Job): number =>
    reachOf(family, relations).size / (family.line.length > 1 ? CHILD_SHARE : 1);
  return jobs.reduce((lines, job) => lines + 1 + linesOf(job), 0);
}

/** The groups that share ancestors. */
function kinOf(jobs: readonly Job[]): Job[][] {
  const pathOf = ({ family }: Job): string => family.line.map(({ code }) => code).join(' ');
  return [...groupBy(jobs, ({ family }) => family.line[0]?.code).values()].flatMap((family) => {
    const ordered = family.toSorted((a, b) => compareText(pathOf(a), pathOf(b)));
    return Array.from({ length: Math.ceil(ordered.length / MOST_KEPT_TOGETHER) }, (_, at) =>
      ordered.slice(at * MOST_KEPT_TOGETHER, (at + 1) * MOST_KEPT_TOGETHER),
    );
  });
}
