import type { Database } from '../../store/database';
import { factTable, type FactTable } from '../../store/revisions/fact-table';
import { planImport } from '../../store/revisions/plan-import';
import type { RevisionFile } from '../../store/revisions/revisions';
import { renameStaged } from '../../store/revisions/staged-securities';
import { Staging } from '../../store/revisions/staging';
import { TrackerImport } from '../tracker/import/tracker-import';
import { type Draft, revise } from './draft';
import { FileReader } from './file-reader';
import { findFiles, type FoundFile, isDefinitionFile } from './find-files';
import { importDefinitions } from './import-definitions';
import { PriceLoader } from './price-loader';
import { reportConflicts } from './report-conflicts';
import { resolveSecurities } from './resolve-securities';
import type { ChangeListener, ChangeSummary, ImportOptions } from './types';

/** Loads data files and definitions, or folders of them, as one revision. Throws RefusedChange if any is at fault. */
export function importFiles(
  database: Database,
  paths: readonly string[],
  options: ImportOptions = {},
  listener: ChangeListener = {},
): Promise<ChangeSummary> {
  return revise(database, { label: 'the import', options, listener }, async (draft) => {
    const found = await findFiles(paths, draft.problems, listener);
    draft.problems.refuseIfAny();
    const definitionFiles = found.filter(({ path }) => isDefinitionFile(path));
    const dataFiles = found.filter(({ path }) => !isDefinitionFile(path));
    const definitions = await importDefinitions(draft, definitionFiles);
    return { action: 'import', files: [...(await importData(draft, options, dataFiles)), ...definitions] };
  });
}

async function importData(draft: Draft, options: ImportOptions, files: readonly FoundFile[]): Promise<RevisionFile[]> {
  const staging = new Staging(draft.sql);
  const trackers = new TrackerImport(draft, staging, options.universe);
  const reader = new FileReader(draft, { ...options, takeTracker: (file) => trackers.take(file) });
  const prices = new PriceLoader(draft, staging);
  await reader.read(files, (batch, file) => (batch.kind === 'prices' ? prices : staging).add(batch, file));
  await staging.finish();
  await trackers.stageSecurities();

  // Securities go first, since the other kinds are checked against them.
  if (staging.kinds.has('securities')) {
    await reportConflicts(draft, factTable('securities'));
    await write(draft, factTable('securities'));
  }
  const others = (): FactTable[] => [...staging.kinds].filter((kind) => kind !== 'securities').map(factTable);
  const unlisted = others().filter(({ kind }) => kind !== 'prices');
  const aliases = reader.securitiesInDoubt ? new Map() : await resolveSecurities(draft, unlisted, prices.mentions);
  await prices.settle(reader, aliases);
  if (aliases.size > 0) for (const table of others()) await renameStaged(draft.sql, table, aliases);
  await trackers.stageTheRest();
  for (const table of others()) await reportConflicts(draft, table);
  // With rows left out, the checks that follow would find faults that are not there.
  draft.problems.refuseIfAny();

  for (const table of others()) await write(draft, table);
  const { change } = prices;
  if (change) draft.record(change);
  draft.scans = prices.scans;
  return trackers.describe(reader.records);
}

async function write(draft: Draft, table: FactTable): Promise<void> {
  await planImport(draft.sql, table);
  await draft.apply(table);
}
