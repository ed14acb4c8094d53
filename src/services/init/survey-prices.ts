import { earlier, type IsoDate } from '../../core/values/date';
import { tickerInName } from '../../formats/file-name';
import { readDataFile } from '../../formats/read-data-file';
import type { ReadOptions, ReadReporter, RecordBatch } from '../../formats/records';
import { findFiles, isDefinitionFile } from '../import/find-files';
import { ProblemLog } from '../import/problem-log';

/** What the files show of one security's closes. */
export interface Download {
  first: IsoDate;
  /** The currency codes and signs that come with them. */
  readonly marks: Set<string>;
}

export interface Survey {
  readonly downloads: Map<string, Download>;
  /** The currency of each security that a securities file among them describes. */
  readonly described: Map<string, string>;
  /** The currencies that have exchange rates. */
  readonly rated: Set<string>;
}

/** Reads the files as an import would, with no store. Its notes and warnings are left for the import to give. */
export async function surveyPrices(paths: readonly string[], options: ReadOptions): Promise<Survey> {
  const problems = new ProblemLog();
  const reporter: ReadReporter = { error: (problem) => problems.add(problem), warning() {}, note() {}, progress() {} };
  const survey: Survey = { downloads: new Map(), described: new Map(), rated: new Set(['USD']) };
  const read = async (path: string, more: ReadOptions): Promise<void> => {
    for await (const batch of readDataFile(path, { ...options, ...more }, reporter)) take(survey, batch);
  };
  for (const { path } of await findFiles(paths, problems, {})) {
    if (isDefinitionFile(path)) continue;
    let isNameless = false;
    await read(path, { putOff: () => (isNameless = true) });
    if (isNameless) await read(path, { security: options.security ?? tickerInName(path) });
  }
  problems.refuseIfAny();
  return survey;
}

function take({ downloads, described, rated }: Survey, { kind, columns, rows, currencies }: RecordBatch): void {
  const [securityAt, dateAt, currencyAt] = ['security', 'date', 'currency'].map((name) => columns.indexOf(name));
  for (const [at, row] of rows.entries()) {
    const [id, date, currency] = [row[securityAt!]!, row[dateAt!]!, row[currencyAt!]!];
    if (kind === 'securities') described.set(id, currency);
    if (kind === 'fx') rated.add(currency);
    if (kind !== 'prices') continue;
    const download = downloads.get(id) ?? { first: date, marks: new Set() };
    downloads.set(id, download);
    download.first = earlier(download.first, date);
    if (currencies?.[at]) download.marks.add(currencies[at]);
  }
}
