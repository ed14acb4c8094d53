import { UserError } from '../../../core/errors';
import { describeProblem, type Problem, type ReadOptions } from '../../../formats/records';
import { readServiceFile } from '../../../formats/tracker/read-service-file';
import type { IndexRow, RatesFile, SecurityFields, TrackerFile } from '../../../formats/tracker/sections';
import { findFiles } from '../../import/find-files';
import { ProblemLog, RefusedChange } from '../../import/problem-log';
import { findIndex, snapshotAt } from '../../indices/find-index';
import { Directory } from '../../securities/directory';
import { RateHistory } from '../../snapshot/rate-history';
import type { Snapshot, Sql } from '../../snapshot/snapshot';
import { SecurityMatcher } from '../match-security';
import { checkTrackerDate, ratesOn, trackerDays } from '../tracker-days';
import { type Break, rateBreaks, trackerBreaks } from './find-breaks';
import { DEFAULT_TOLERANCES, type Tolerances } from './tolerances';

export interface ReconcileOptions extends Pick<ReadOptions, 'encoding' | 'decimalMark'> {
  /** Our code for the files' index, where it is not theirs. */
  readonly index?: string;
  readonly knownAt?: string;
  readonly tolerances?: Partial<Tolerances>;
}

export interface Reconciliation {
  readonly publication: number;
  readonly files: readonly { readonly path: string; readonly breaks: readonly Break[] }[];
}

/** Compares tracker and WIXR files, or folders of them, with one publication. Throws if any cannot be compared. */
export async function reconcile(
  sql: Sql,
  paths: readonly string[],
  options: ReconcileOptions = {},
  warning: (problem: Problem) => void = () => {},
): Promise<Reconciliation> {
  const snapshot = await snapshotAt(sql, options.knownAt);
  const problems = new ProblemLog();
  const reporter = { error: (problem: Problem) => problems.add(problem), warning, note() {}, progress() {} };
  const files: Reconciliation['files'][number][] = [];
  try {
    for (const { path } of await findFiles(paths, problems, {})) {
      const file = await readServiceFile(path, options, reporter);
      if (!file) continue;
      try {
        files.push({ path, breaks: await breaksIn(file, snapshot, options) });
      } catch (error) {
        if (!(error instanceof UserError)) throw error;
        problems.add({ file: path, cause: error.message });
      }
    }
    problems.refuseIfAny();
  } catch (error) {
    if (!(error instanceof RefusedChange)) throw error;
    const lines = error.problems.map((problem) => `\n  ${describeProblem(problem)}`);
    throw new UserError('CANNOT_RECONCILE', `The files could not be compared:${lines.join('')}`);
  }
  return { publication: snapshot.publication, files };
}

async function breaksIn(
  file: TrackerFile | RatesFile,
  snapshot: Snapshot,
  options: ReconcileOptions,
): Promise<Break[]> {
  const tolerances = { ...DEFAULT_TOLERANCES, ...options.tolerances };
  if ('rates' in file) {
    if (snapshot.publication === 0)
      throw new UserError('UNKNOWN_PUBLICATION', 'Nothing is published yet. Run `groundrules calculate` first.');
    const revision = options.index ? (await findIndex(snapshot, options.index)).revision : await snapshot.revision();
    return rateBreaks(file, ratesOn(await RateHistory.at(snapshot, revision), file.date), tolerances);
  }
  let breaks: Break[] = [];
  for (const row of indicesToCompare(file, options.index)) {
    const index = await findIndex(snapshot, options.index ?? row.code);
    await checkTrackerDate(index, file.date);
    const matcher = await snapshot.once(
      `matcher ${index.revision}`,
      async () => new SecurityMatcher((await Directory.of(index)).profiles),
    );
    for await (const ours of trackerDays(index, [file.date]))
      breaks = breaks.concat(trackerBreaks(rowsOf(file, row), ours, matcher, tolerances));
  }
  return breaks;
}

function indicesToCompare({ indices }: TrackerFile, code?: string): readonly IndexRow[] {
  if (code === undefined || indices.length < 2) return indices;
  const named = indices.filter((row) => row.code === code);
  if (named.length > 0) return named;
  const codes = indices.map((row) => row.code).join(', ');
  throw new UserError('UNKNOWN_INDEX', `The file holds ${codes}. Give --index one of those, or leave it out.`);
}

/** In a file of several indices, the Index Marker says whose each row is. */
function rowsOf(file: TrackerFile, index: IndexRow): TrackerFile {
  const belongs = ({ marker }: SecurityFields): boolean =>
    file.indices.length < 2 || (marker?.split(/[\s,;/|]+/).includes(index.code) ?? true);
  const { date, amendments, dividends } = file;
  return { date, indices: [index], amendments: amendments.filter(belongs), dividends: dividends.filter(belongs) };
}
