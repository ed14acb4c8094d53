import { type Kind, KIND_NAMES } from '../../core/facts/kinds';
import { actionProblem } from '../../formats/action-problem';
import { factTable } from '../../store/import/fact-table';
import {
  mixedDividends,
  orphanedIds,
  overlappingMemberships,
  removedSecurities,
  rowsNaming,
  writtenActions,
} from '../../store/import/integrity';
import { MAX_PROBLEMS } from './problem-log';
import type { DraftView } from './types';

const CHECKS: Partial<Record<Kind, (draft: DraftView) => Promise<void>>> = {
  securities: checkNothingOrphaned,
  universes: checkMemberships,
  dividends: checkDividendCodes,
  actions: checkActionTerms,
};

/** The rules between rows, applied to the store as the draft leaves it. */
export async function checkIntegrity(draft: DraftView): Promise<void> {
  for (const table of draft.applied) {
    await CHECKS[table.kind]?.(draft);
    if (table.securityColumns.length === 0) continue;
    for (const id of await orphanedIds(draft.sql, table, MAX_PROBLEMS)) {
      const cause = `It would bring back ${table.kind} rows of ${id}, which is no longer a security.`;
      draft.problems.add({ ...draft.placeOf(), cause, remedy: 'Import the security again first.' });
    }
  }
}

async function checkNothingOrphaned(draft: DraftView): Promise<void> {
  const removed = new Map((await removedSecurities(draft.sql)).map((origin) => [origin.row.security!, origin]));
  if (removed.size === 0) return;
  const uses = new Map<string, string[]>();
  for (const table of KIND_NAMES.map(factTable).filter(({ securityColumns }) => securityColumns.length > 0)) {
    for (const { security, rows, revision } of await rowsNaming(draft.sql, table, [...removed.keys()])) {
      uses.set(security, [...(uses.get(security) ?? []), `${rows} in ${table.kind} (last from revision ${revision})`]);
    }
  }
  for (const [security, origin] of removed) {
    const rows = uses.get(security);
    if (!rows) continue;
    const cause = `${security} would no longer be a security, but other rows name it: ${rows.join(', ')}.`;
    draft.problems.add({ ...draft.placeOf(origin), cause, remedy: 'Withdraw or revert those rows too.' });
  }
}

async function checkMemberships(draft: DraftView): Promise<void> {
  const span = (from?: string | null, to?: string | null): string => `from ${from} ${to ? `to ${to}` : 'onwards'}`;
  for (const overlap of await overlappingMemberships(draft.sql, MAX_PROBLEMS)) {
    const { row, otherFrom, otherTo, otherFile, otherLine } = overlap;
    const other = draft.placeOf({ file: otherFile, line: otherLine });
    draft.problems.add({
      ...draft.placeOf(overlap),
      column: overlap.file === null ? undefined : otherFrom < row.from! ? 'from' : 'to',
      cause:
        `${row.security}'s membership of ${row.universe} ${span(row.from, row.to)} overlaps the one ` +
        `${span(otherFrom, otherTo)} ${otherFile === null ? 'in the store' : `in ${other.file}, line ${other.line}`}.`,
      remedy: 'End the earlier one before the later begins. To move a `from`, withdraw the old row first.',
    });
  }
}

async function checkDividendCodes(draft: DraftView): Promise<void> {
  for (const { row, codes, ...origin } of await mixedDividends(draft.sql, MAX_PROBLEMS)) {
    draft.problems.add({
      ...draft.placeOf(origin),
      column: origin.file === null ? undefined : 'code',
      cause:
        `${row.security} would have an uncoded dividend beside a coded one (${codes.join(', ')}) on ${row.ex_date}, ` +
        'so one payment could count twice.',
      remedy: 'Give the uncoded one its code, or leave it out.',
    });
  }
}

/** A file may lack the columns of terms that are stored, so only the merged row can be judged. */
async function checkActionTerms(draft: DraftView): Promise<void> {
  for (const action of await writtenActions(draft.sql)) {
    const fault = actionProblem(action.row);
    if (fault) draft.problems.add({ ...draft.placeOf(action), ...fault });
  }
}
