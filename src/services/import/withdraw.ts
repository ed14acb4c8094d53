import type { Database } from '../../store/connection/database';
import { definitionSources } from '../../store/import/definition-sources';
import { type FactTable, factTable } from '../../store/import/fact-table';
import { overwritingRows, planWithdrawal } from '../../store/import/plan-withdrawal';
import { renameStaged } from '../../store/import/staged-securities';
import { Staging } from '../../store/import/staging';
import { type Draft, revise } from './draft';
import { FileReader } from './file-reader';
import { findFiles, isDefinitionFile } from './find-files';
import { replaceDefinitions } from './import-definitions';
import { describeKey, MAX_PROBLEMS } from './problem-log';
import { resolveSecurities } from './resolve-securities';
import type { ChangeListener, ChangeSummary, ImportOptions } from './types';

export interface WithdrawOptions extends ImportOptions {
  /** The codes of imported definitions. A built-in one that was replaced applies again. */
  readonly definitions?: readonly string[];
}

/** Takes back the rows that the files name by key, as a new revision. Earlier revisions keep them. */
export function withdraw(
  database: Database,
  paths: readonly string[],
  options: WithdrawOptions = {},
  listener: ChangeListener = {},
): Promise<ChangeSummary> {
  return revise(database, { label: 'the withdrawal', options, listener }, async (draft) => {
    const files = await findFiles(paths, draft.problems, listener);
    for (const { path } of files.filter((file) => isDefinitionFile(file.path))) {
      draft.problems.add({ file: path, cause: 'A definition is withdrawn by code.', remedy: 'Use --definition CODE.' });
    }
    draft.problems.refuseIfAny();
    if (options.definitions?.length) await withdrawDefinitions(draft, options.definitions);

    const staging = new Staging(draft.sql);
    const reader = new FileReader(draft, { ...options, keysOnly: true });
    await reader.read(files, (batch, file) => staging.add(batch, file));
    await staging.finish();
    const tables = [...staging.kinds].map(factTable);
    const aliases = await resolveSecurities(draft, tables);
    draft.problems.refuseIfAny();
    for (const table of tables) {
      if (aliases.size > 0) await renameStaged(draft.sql, table, aliases);
      for (const { key, ...origin } of await planWithdrawal(draft.sql, table, MAX_PROBLEMS)) {
        draft.problems.add({
          ...draft.placeOf(origin),
          cause: `No ${table.kind} row is stored for ${describeKey(key)}.`,
          remedy: 'Give the whole key as it was imported, or leave the row out if it is already withdrawn.',
        });
      }
    }
    draft.problems.refuseIfAny();
    for (const table of tables) {
      await warnOfHoles(draft, table);
      await draft.apply(table);
    }
    return { action: 'withdraw', files: reader.records };
  });
}

/** Whoever withdraws a wrong file mostly wants back what it overwrote. */
async function warnOfHoles(draft: Draft, table: FactTable): Promise<void> {
  for (const { revision, rows } of await overwritingRows(draft.sql, table)) {
    const count = rows === 1 ? `1 ${table.kind} row` : `${rows.toLocaleString('en')} ${table.kind} rows`;
    draft.listener.warning?.({
      ...draft.placeOf(),
      cause: `${count} of revision ${revision} had overwritten earlier values. Those do not come back, so this leaves ${rows === 1 ? 'a hole' : 'holes'}.`,
      remedy: `To restore them, run \`groundrules revert ${revision}\`, which undoes the whole of that import.`,
    });
  }
}

async function withdrawDefinitions(draft: Draft, codes: readonly string[]): Promise<void> {
  const stored = await definitionSources(draft.sql, draft.revision - 1);
  for (const code of codes.filter((named) => !stored.has(named))) {
    draft.problems.add({
      file: `--definition ${code}`,
      cause: 'No imported definition has this code, and a built-in one cannot be withdrawn.',
      remedy: stored.size > 0 ? `The imported ones are ${[...stored.keys()].join(', ')}.` : 'None is imported.',
    });
  }
  await replaceDefinitions(draft, new Map(codes.map((code) => [code, undefined])));
}
