import { basename } from 'node:path';
import { CHECKS, type Place } from '../../core/checks/finding';
import type { Kind } from '../../core/facts/kinds';
import { groupBy } from '../../core/values/order';
import { securityInName } from '../../formats/file-name';
import type { ReadOptions } from '../../formats/records';
import { type Doubt, pendingOrigins, setPlaces, storedOrigins } from '../../store/checks/warning-places';
import { selectWarnings } from '../../store/checks/warnings';
import type { RevisionFile } from '../../store/import/revisions';
import { rereadPrices } from './reread-prices';
import type { DraftView } from './types';

/** More than this would slow an import for the sake of a few line numbers. */
const MAX_ROWS_REREAD = 250_000;

/**
 * Gives each warning that a revision has raised the file and line of the row that it doubts. A row that came earlier
 * has only its file, since the store keeps no lines.
 */
export async function placeWarnings(
  draft: DraftView,
  files: readonly RevisionFile[],
  options: ReadOptions,
): Promise<void> {
  const { sql, revision } = draft;
  const doubts = (await selectWarnings(sql, { revision })).filter(
    (found) => found.revision === revision && !found.file,
  );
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
    for (const { files: theirs, doubts: brought } of await storedOrigins(sql, kind, wanted)) {
      const filesOf = likelyFiles(theirs, kind, brought);
      for (const doubt of brought)
        if (filesOf(doubt).length === 1) places.set(doubt, { file: filesOf(doubt)[0]!.name });
    }
  }
  const placed = [...places].map(([{ code, subject, date }, { file, line }]) => {
    return { code, subject, date, file: basename(file!), line };
  });
  if (placed.length > 0) await setPlaces(sql, revision, placed);
}

/** For a doubt: the files of a kind, or those of them that are named after its subject. */
function likelyFiles(
  files: readonly RevisionFile[],
  kind: Kind,
  doubts: readonly Doubt[],
): (doubt: Doubt) => RevisionFile[] {
  const ofKind = files.filter(({ kinds }) => kinds.includes(kind));
  const subjects = new Set(doubts.map(({ subject }) => subject));
  const named = groupBy(ofKind, ({ name }) => securityInName(name, subjects));
  return ({ subject }) => named.get(subject) ?? ofKind;
}

async function findPrices(
  paths: readonly string[],
  files: readonly RevisionFile[],
  options: ReadOptions,
  doubts: readonly Doubt[],
): Promise<Map<Doubt, Place>> {
  const likely = new Set([...new Set(doubts.map(likelyFiles(files, 'prices', doubts)))].flat());
  const places = new Map<string, Place>(doubts.map(({ date, subject }) => [date + subject, {}]));
  let rowsLeft = MAX_ROWS_REREAD;
  const wanted = paths.filter((_, at) => {
    const record = files[at];
    if (!record || !likely.has(record) || record.rows > rowsLeft) return false;
    rowsLeft -= record.rows;
    return true;
  });
  await rereadPrices(wanted, options, new Set(doubts.map(({ subject }) => subject)), (date, security, file, line) => {
    if (places.has(date + security)) places.set(date + security, { file, line });
  });
  const found = doubts.map((doubt) => [doubt, places.get(doubt.date + doubt.subject)!] as const);
  return new Map(found.filter(([, { file }]) => file));
}
