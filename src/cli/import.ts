import { Command } from 'commander';
import { UserError } from '../core/errors';
import { calculateCommand } from './calculate';
import { addReadOptions, type ReadFlags, readOptionsOf } from './read-options';
import { inJob } from './remote/in-job';
import { runChange, STRICT_HELP } from './run-change';

const DETAILS = `
All the files become one revision: all of them, or none. A file's header says what kind it is, and the order of files,
columns and rows does not matter. A row whose key is stored corrects it, and the old value stays on record.

Examples:
  groundrules import data/
  groundrules import prices-2024-06-21.csv fx-2024-06-21.csv --strict
  groundrules import AMZN.csv --security AMZN --date-format MM/DD/YYYY
  groundrules import members.csv --set universe=US_LARGE
  groundrules import fund-holdings.csv --set index=FUND
  groundrules import eoat2406.csv WIXR.2406.csv --universe OFFICIAL_EOAS`;

export function importCommand(): Command {
  const command = new Command('import')
    .description('Load data files and index definitions as one revision.')
    .argument('<path...>', 'data files, YAML definitions, or folders of them')
    .option('--strict', STRICT_HELP)
    .option('--calculate', 'then calculate, as `groundrules calculate` does')
    .option('--universe <name>', "the universe that tracker files' additions and deletions change");
  return addReadOptions(command)
    .addHelpText('after', DETAILS)
    .action(
      async (paths: string[], flags: ReadFlags & { strict?: boolean; universe?: string; calculate?: boolean }) => {
        // A server's job makes one change.
        if (flags.calculate && inJob.store)
          throw new UserError(
            'BAD_USER_INPUT',
            'Leave out --calculate, and run `groundrules calculate --server` next.',
          );
        const { importFiles } = await import('../services/import/import-files.js');
        const options = { ...readOptionsOf(flags), strict: flags.strict, universe: flags.universe };
        await runChange('Importing', (store, listener) => importFiles(store, paths, options, listener));
        if (flags.calculate) await calculateCommand().parseAsync([], { from: 'user' });
      },
    );
}
