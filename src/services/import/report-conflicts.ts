import type { FactTable } from '../../store/import/fact-table';
import { stagedConflicts } from '../../store/import/staged-conflicts';
import type { Draft } from './draft';
import { describeKey, MAX_PROBLEMS } from './problem-log';

/** One key with two values in one import: no order of files or rows may decide which is right. */
export async function reportConflicts(draft: Draft, table: FactTable): Promise<void> {
  const shown = (value: string | null): string => value ?? 'empty';
  for (const { key, column, first, second } of await stagedConflicts(draft.sql, table, MAX_PROBLEMS)) {
    const other = draft.placeOf(first);
    draft.problems.add({
      ...draft.placeOf(second),
      column,
      cause:
        `The row for ${describeKey(key)} is given twice: ${column} is ${shown(second.value)} here ` +
        `and ${shown(first.value)} in ${other.file}, line ${other.line}.`,
      remedy: REMEDIES[table.kind] ?? 'Keep the right one.',
    });
  }
}

const REMEDIES: Partial<Record<FactTable['kind'], string>> = {
  dividends: 'Keep the right one, or give two dividends of one day different codes.',
  green_revenues: 'Keep the right one, or add the shares up in one row.',
  holdings: 'Keep the right one, or add the shares up in one row.',
  weights: 'Keep the right one, or add the weights up in one row.',
  securities: 'Keep the right one, or give the later one a date.',
};
