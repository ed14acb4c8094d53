import { basename, dirname } from 'node:path';
import { Command } from 'commander';
import { parseDate } from './option-values';
import { withStore } from './with-store';

type Flags = { out: string } & Partial<Record<'date' | 'benchmark' | 'knownAt', string>>;

const EXAMPLES = `
Examples:
  groundrules factsheet EO100 --out eo100.html
  groundrules factsheet EO100 --out june.html --date 2024-06-28 --benchmark EOAS

Open the file in a browser to print it, or to save it as a PDF.`;

export function factsheetCommand(): Command {
  return new Command('factsheet')
    .summary("Write an index's factsheet, which prints on two sheets.")
    .description("Write an index's factsheet: one HTML file that stands alone and prints on two sheets.")
    .argument('<code>', "the index's code")
    .requiredOption('--out <file>', 'the file to write')
    .option('--date <date>', 'the last close on or before it (default: the latest)', parseDate)
    .option('--benchmark <code>', 'another index to compare it with, which may be an external one')
    .option('--known-at <publication>', 'the figures as that publication had them (default: the newest)')
    .addHelpText('after', EXAMPLES)
    .action(async (code: string, { out, knownAt, ...query }: Flags) => {
      const { factsheetOf } = await import('../services/factsheet/factsheet.js');
      const { findIndex, snapshotAt } = await import('../services/indices/find-index.js');
      const { writeWholeFiles } = await import('../services/tracker/whole-files.js');
      const { date, html } = await withStore(async (store) =>
        factsheetOf(await findIndex(await snapshotAt(store, knownAt), code), query),
      );
      await writeWholeFiles(dirname(out), [{ name: basename(out), text: html }]);
      console.log(`Wrote ${code}'s factsheet for ${date} to ${out}.`);
    });
}
