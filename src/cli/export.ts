import { basename, dirname } from 'node:path';
import { Command } from 'commander';
import {
  EXPORT_KINDS,
  EXPORT_PARAMETERS,
  type ExportKind,
  type ExportParameter,
} from '../services/export/export-kinds';
import { parseDate } from './option-values';
import { withStore } from './with-store';

type Flags = Partial<Record<ExportParameter | 'knownAt' | 'out', string>>;

const SUMMARIES: Record<ExportKind, string> = {
  levels: 'Write its history of price, total return and net total return levels.',
  constituents: 'Write its constituents and their weights on a date.',
  dividends: 'Write the dividends that it took.',
  changes: 'Write its additions, deletions and other amendments, with their reasons.',
};

const OPTIONS: Record<ExportParameter, (command: Command) => Command> = {
  from: (command) => command.option('--from <date>', 'the first date (default: the launch)', parseDate),
  to: (command) => command.option('--to <date>', 'the last date (default: the last close)', parseDate),
  currency: (command) => command.option('--currency <code>', "a currency, or LOCAL (default: the index's own)"),
  interval: (command) => command.option('--interval <period>', 'day (default), week, month, quarter or year'),
  asOf: (command) =>
    command.option('--as-of <date>', 'the last close on or before it (default: the latest)', parseDate),
  at: (command) => command.option('--at <moment>', 'close (default), or next-open for the holdings of the day after'),
};

const EXAMPLES = `
Examples:
  groundrules export levels EOAS --from 2024-01-01 --currency EUR > levels.csv
  groundrules export constituents EO100 --as-of 2024-06-21 --at next-open --out eo100.csv
  groundrules export dividends EO100 --from 2024-01-01
  groundrules export changes EOAS --known-at 12`;

export function exportCommand(): Command {
  const command = new Command('export')
    .description("Write an index's levels, constituents, dividends or changes as CSV.")
    .addHelpText('afterAll', EXAMPLES);
  for (const kind of EXPORT_KINDS) {
    const one = command.command(kind).description(SUMMARIES[kind]).argument('<code>', "the index's code");
    for (const parameter of EXPORT_PARAMETERS[kind]) OPTIONS[parameter](one);
    one
      .option('--known-at <publication>', 'the figures as that publication had them (default: the newest)')
      .option('--out <file>', 'the file to write (default: standard output)')
      .action((code: string, flags: Flags) => runExport(kind, code, flags));
  }
  return command;
}

async function runExport(kind: ExportKind, code: string, { knownAt, out, ...given }: Flags): Promise<void> {
  const { openExport } = await import('../services/export/csv-export.js');
  const { parseExportQuery } = await import('../services/export/parse-query.js');
  const { findIndex, snapshotAt } = await import('../services/indices/find-index.js');
  const { writeWholeFiles } = await import('../services/tracker/whole-files.js');
  const query = parseExportQuery(given);
  await withStore(async (store) => {
    const index = await findIndex(await snapshotAt(store, knownAt), code);
    const csv = await openExport(index, kind, query);
    if (csv.rows === 0) {
      const span = index.firstDate ? `is calculated from ${index.firstDate} to ${index.lastDate}` : 'has not launched';
      console.error(`warning: There are no ${kind} to give. ${code} ${span}.`);
    }
    if (out) return void (await writeWholeFiles(dirname(out), [{ name: basename(out), text: csv.text() }]));
    for await (const text of csv.text()) {
      // Waiting for each piece keeps memory flat behind a slow reader, and stops the work when the reader leaves.
      if (await new Promise((written) => process.stdout.write(text, written))) return;
    }
  });
}
