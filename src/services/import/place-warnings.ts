import { basename, parse } from 'node:path';
import { CHECKS, type Place } from '../../core/checks/finding';
import type { Kind } from '../../core/facts/kinds';
import { readDataFile } from '../../formats/read-data-file';
import { describeSheet, type ReadOptions, type ReadReporter } from '../../formats/records';
import { type Doubt, pendingOrigins, setPlaces, storedOrigins } from '../../store/checks/warning-places';
import { selectWarnings } from '../../store/checks/warnings';
import type { Sql } from '../../store/connection/database';
import type { FactTable, Origin } from '../../store/import/fact-table';
import type { RevisionFile } from '../../store/import/revisions';

/** New prices are stored without their lines. Up to this many rows are read again to find those of a few. */
const MAX_ROWS_REREAD = 100_000;
const QUIET: ReadReporter = { error() {}, warning() {}, note() {}, progress() {} };

interface Draft {
  readonly sql: Sql;
  readonly revision: number;
  readonly paths: readonly string[];
  readonly applied: readonly FactTable[];
  placeOf(origin: Origin): Place;
}

/**
 * Gives each warning that a revision has raised the file and line of the row that it doubts. A row that came earlier
 * has only its file, since the store keeps no lines.
 */
export async function placeWarnings(draft: Draft, files: readonly RevisionFile[], options: ReadOptions): Promise<void> {
  const { sql, revision } = draft;
  const doubts = (await selectWarnings(sql, { revision, raisedAfter: revision - 1 })).filter(({ file }) => !file);
  const places = new Map<Doubt, Place>();
  const kinds = new Set(doubts.flatMap(({ code }) => CHECKS[code].suspects));
  const unplaced = (kind: Kind): Doubt[] =>
    doubts.filter((doubt) => CHECKS[doubt.code].suspects.includes(kind) && !places.has(doubt));

  for (const kind of [...kinds].filter((each) => draft.applied.some((table) => table.kind === each))) {
    const wanted = unplaced(kind);
    (await pendingOrigins(sql, kind, wanted)).forEach((origin, at) => {
      if (origin) places.set(wanted[at]!, draft.placeOf(origin));
    });
  }
  for (const [doubt, place] of await findPrices(draft.paths, files, options, unplaced('prices')))
    places.set(doubt, place);
  for (const kind of kinds) {
    const wanted = unplaced(kind);
    (await storedOrigins(sql, kind, wanted)).forEach((origin, at) => {
      const names = likelyFiles(origin.files ?? [], kind, wanted[at]!).map(({ name }) => name);
      if (names.length === 1) places.set(wanted[at]!, { file: names[0] });
    });
  }
  const placed = [...places].map(([{ code, subject, date }, { file, line }]) => {
    return { code, subject, date, file: basename(file!), line };
  });
  if (placed.length > 0) await setPlaces(sql, revision, placed);
}

/** The files of a kind, or the one of them that is named after the subject. */
function likelyFiles(files: readonly RevisionFile[], kind: Kind, { subject }: Doubt): RevisionFile[] {
  const ofKind = files.filter(({ kinds }) => kinds.includes(kind));
  const named = ofKind.filter(({ name }) => parse(name).name === subject);
  return named.length > 0 ? named : ofKind;
}

async function findPrices(
  paths: readonly string[],
  files: readonly RevisionFile[],
  options: ReadOptions,
  doubts: readonly Doubt[],
): Promise<Map<Doubt, Place>> {
  const likely = new Set(doubts.flatMap((doubt) => likelyFiles(files, 'prices', doubt)));
  const places = new Map<string, Place>(doubts.map(({ date, subject }) => [date + subject, {}]));
  let rowsLeft = MAX_ROWS_REREAD;
  for (const [position, path] of paths.entries()) {
    const record = files[position];
    if (!record || !likely.has(record) || record.rows > rowsLeft) continue;
    rowsLeft -= record.rows;
    for await (const { kind, columns, rows, lines, sheet } of readDataFile(path, options, QUIET)) {
      const [dateAt, securityAt] = [columns.indexOf('date'), columns.indexOf('security')];
      const file = sheet === undefined ? path : describeSheet(path, sheet);
      rows.forEach((row, at) => {
        const key = `${row[dateAt]}${row[securityAt]}`;
        if (kind === 'prices' && places.has(key)) places.set(key, { file, line: lines[at] });
      });
    }
  }
  const found = doubts.map((doubt) => [doubt, places.get(doubt.date + doubt.subject)!] as const);
  return new Map(found.filter(([, { file }]) => file));
}
