import { Command, InvalidArgumentError } from 'commander';
import { runChange, STRICT_HELP } from './run-change';

const DETAILS = `
What the revision added is withdrawn, and what it replaced is put back. A revert can itself be reverted. It is refused
where a later revision changed one of the same rows, or needs one.

Examples:
  groundrules revert 12`;

export function revertCommand(): Command {
  return new Command('revert')
    .description('Undo an import, a withdrawal, a revert or an acceptance, as a new revision.')
    .argument('<revision>', 'the number that the command printed', revisionNumber)
    .option('--strict', STRICT_HELP)
    .addHelpText('after', DETAILS)
    .action(async (revision: number, flags: { strict?: boolean }) => {
      const { revert } = await import('../services/import/revert.js');
      await runChange('Reverting', (store, listener) => revert(store, revision, flags, listener));
    });
}

function revisionNumber(text: string): number {
  if (!/^\d+$/.test(text)) throw new InvalidArgumentError('A revision is a whole number, such as 12.');
  return Number(text);
}
