import type { Kind } from '../../core/facts/kinds';
import { type RecordBatch, rowsWhere } from '../../formats/records';
import type { Database } from '../../store/connection/database';
import { factTable, type FactTable } from '../../store/import/fact-table';
import { planImport } from '../../store/import/plan-import';
import type { RevisionFile } from '../../store/import/revisions';
import { dropDividendsAlreadyCoded } from '../../store/import/staged-evidence';
import { type Mention, renameStaged } from '../../store/import/staged-securities';
import { Staging } from '../../store/import/staging';
import { TrackerImport } from '../tracker/import/tracker-import';
import { type Draft, revise } from './draft';
import { type BatchSink, FileReader } from './file-reader';
import { findFiles, type FoundFile, isDefinitionFile } from './find-files';
import { importDefinitions } from './import-definitions';
import { judgeClaims } from './judge-claims';
import { ListedRows } from './listed-rows';
import { PriceLoader } from './price-loader';
import { QuotedCurrencies } from './quoted-currencies';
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
  const trackers = new TrackerImport(draft, staging, options);
  const reader = new FileReader(draft, { ...options, takeTracker: (file) => trackers.take(file) });
  const prices = new PriceLoader(draft, staging);
  const priceFiles = new Set<number>();
  // What a sign such as $ stands for depends on the security, so those rows wait for the securities.
  const signed: [RecordBatch, number][] = [];
  const listed = new ListedRows(draft, staging);
  const take: BatchSink = async (batch, file) => {
    if (batch.listings) return listed.hold(batch, file);
    if (batch.kind === 'prices') {
      priceFiles.add(file);
      return prices.add(batch, file);
    }
    if (!batch.currencies) return staging.add(batch, file);
    signed.push([rowsWhere(batch, (at) => batch.currencies![at] !== undefined), file]);
    await staging.add(
      rowsWhere(batch, (at) => batch.currencies![at] === undefined),
      file,
    );
  };
  await reader.read(files, take, () => listed.release(take));
  await staging.finish();
  await trackers.stageSecurities();

  // Securities go first, since the other kinds are checked against them.
  if (staging.kinds.has('securities')) {
    await reportConflicts(draft, factTable('securities'));
    await write(draft, factTable('securities'));
  }
  const isLeft = (kind: Kind): boolean => kind !== 'securities' && !(kind === 'prices' && prices.mergesItself);
  const others = (): FactTable[] => [...staging.kinds].filter(isLeft).map(factTable);
  const unlisted = others().filter(({ kind }) => kind !== 'prices');
  const mentions = [...prices.mentions, ...signed.flatMap(([batch, file]) => mentionsIn(batch, file))];
  const aliases = reader.securitiesInDoubt ? new Map() : await resolveSecurities(draft, unlisted, mentions);
  const quoted = await QuotedCurrencies.load(draft, aliases);
  for (const [batch, file] of signed) await staging.add(quoted.fillCurrency(batch, file), file);
  if (signed.length > 0) await staging.finish();
  const reread = (sink: BatchSink): Promise<void> =>
    reader.rereadPrices((batch, file) => sink(listed.named(batch, file), file));
  const isShared = trackers.hasFiles || reader.claims.some(({ type }) => type === 'splits-undone');
  await prices.settle(reread, aliases, quoted, isShared);
  if (aliases.size > 0) for (const table of others()) await renameStaged(draft.sql, table, aliases);
  if (staging.kinds.has('dividends') && priceFiles.size > 0)
    await dropDividendsAlreadyCoded(draft.sql, [...priceFiles]);
  await judgeClaims(draft, staging, reader.claims, { aliases, quoted });
  await trackers.stageTheRest();
  for (const table of others()) await reportConflicts(draft, table);
  // With rows left out, the checks that follow would find faults that are not there.
  draft.problems.refuseIfAny();

  for (const table of others()) await write(draft, table);
  await prices.merge();
  const { change } = prices;
  if (change) draft.record(change);
  draft.scans = prices.scans;
  return trackers.describe(reader.records);
}

function mentionsIn({ kind, columns, rows, lines }: RecordBatch, file: number): Mention[] {
  return factTable(kind).securityColumns.flatMap((column) =>
    rows.flatMap((row, at) => {
      const id = row[columns.indexOf(column)];
      return id ? { id, column, file, line: lines[at]!, rows: 1 } : [];
    }),
  );
}

async function write(draft: Draft, table: FactTable): Promise<void> {
  await planImport(draft.sql, table);
  await draft.apply(table);
}
