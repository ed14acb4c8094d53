import { Command } from 'commander';
import { addItems } from './option-values';
import { addReadOptions, type ReadFlags, readOptionsOf } from './read-options';
import { runChange, STRICT_HELP } from './run-change';

const DETAILS = `
The files are data files, and only their key columns are read. Where those alone do not say what kind a file is, give
--kind. The withdrawal is a new revision: earlier revisions and publications keep the rows. It does not bring back
what the rows had overwritten: \`groundrules revert\` does.

Examples:
  groundrules withdraw wrong-dividends.csv
  groundrules withdraw keys.csv --kind prices
  groundrules withdraw --definition US100`;

export function withdrawCommand(): Command {
  const command = new Command('withdraw')
    .description('Take back stored rows or definitions, as a new revision.')
    .argument('[path...]', 'files that name the rows by key, or folders of them')
    .option(
      '--definition <codes>',
      'imported definitions to withdraw; repeat it, or separate codes by commas',
      addItems,
    )
    .option('--strict', STRICT_HELP);
  return addReadOptions(command)
    .addHelpText('after', DETAILS)
    .action(async (paths: string[], flags: ReadFlags & { definition?: string[]; strict?: boolean }) => {
      if (paths.length === 0 && !flags.definition) command.error('error: name a file of rows, or --definition CODE.');
      const { withdraw } = await import('../services/import/withdraw.js');
      const options = { ...readOptionsOf(flags), definitions: flags.definition, strict: flags.strict };
      await runChange('Withdrawing', (store, listener) => withdraw(store, paths, options, listener));
    });
}
