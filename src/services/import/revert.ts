import { UserError } from '../../core/errors';
import { revertRecords } from '../../store/checks/revert-records';
import type { Database } from '../../store/connection/database';
import { definitionSources, lastRevisionOfDefinition } from '../../store/import/definition-sources';
import { factTable } from '../../store/import/fact-table';
import { planRevert } from '../../store/import/plan-revert';
import { revertStandingPrices } from '../../store/import/revert-prices';
import { kindsChangedBy } from '../../store/import/revisions';
import { type Draft, revise } from './draft';
import { replaceDefinitions } from './import-definitions';
import { describeKey, MAX_PROBLEMS } from './problem-log';
import type { ChangeListener, ChangeOptions, ChangeSummary } from './types';

/** Undoes one revision by a new one. It is refused where that would also undo a later change to the same row. */
export function revert(
  database: Database,
  target: number,
  options: ChangeOptions = {},
  listener: ChangeListener = {},
): Promise<ChangeSummary> {
  return revise(database, { label: `revision ${target}`, options, listener }, async (draft) => {
    const latest = draft.revision - 1;
    if (!Number.isInteger(target) || target < 1 || target > latest) {
      const known = latest === 0 ? 'Nothing has been imported yet.' : `The latest is ${latest}.`;
      throw new UserError('UNKNOWN_REVISION', `There is no revision ${target}. ${known}`);
    }
    const kinds = await kindsChangedBy(draft.sql, target);
    const prices = await revertStandingPrices(draft.sql, target, draft.revision);
    if (prices) draft.record(prices);
    const tables = kinds
      .filter((kind) => kind !== 'definitions')
      .filter((kind) => kind !== prices?.kind)
      .map(factTable);
    for (const table of tables) {
      for (const { key, revision } of await planRevert(draft.sql, table, target, MAX_PROBLEMS)) {
        reportChangedSince(draft, `The ${table.kind} row for ${describeKey(key)}`, revision);
      }
    }
    if (kinds.includes('definitions')) await revertDefinitions(draft, target);
    draft.problems.refuseIfAny();
    for (const table of tables) await draft.apply(table);
    draft.reverted = await revertRecords(draft.sql, 'file_findings', target, draft.revision);
    const acceptances = await revertRecords(draft.sql, 'warning_acceptances', target, draft.revision);
    draft.amendsWarnings = draft.reverted.length + acceptances.length > 0;
    return { action: 'revert', reverts: target, files: [] };
  });
}

async function revertDefinitions(draft: Draft, target: number): Promise<void> {
  const before = await definitionSources(draft.sql, target - 1);
  const after = await definitionSources(draft.sql, target);
  const now = await definitionSources(draft.sql, draft.revision - 1);
  const wanted = new Map<string, string | undefined>();
  for (const code of new Set([...before.keys(), ...after.keys()])) {
    if (before.get(code) === after.get(code) || before.get(code) === now.get(code)) continue;
    if (now.get(code) === after.get(code)) wanted.set(code, before.get(code));
    else reportChangedSince(draft, `The definition of ${code}`, await lastRevisionOfDefinition(draft.sql, code));
  }
  if (wanted.size > 0) await replaceDefinitions(draft, wanted);
}

function reportChangedSince(draft: Draft, what: string, revision: number): void {
  draft.problems.add({
    ...draft.placeOf(),
    cause: `${what} was changed again by revision ${revision}.`,
    remedy: `Revert revision ${revision} first, or import the right values.`,
  });
}
