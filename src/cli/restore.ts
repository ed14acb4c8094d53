import { Command } from 'commander';
import { describeHistory } from './backup';
import { progressBar } from './progress';
import { withStore } from './with-store';

const DETAILS = `
The store must be empty. The file is checked first, and loads whole or not at all. A backup from an older release is
brought up to date; one from a newer release is refused.

Examples:
  GROUNDRULES_HOME=./restored groundrules restore store.backup
  DATABASE_URL=postgres://user:password@host/groundrules groundrules restore store.backup`;

const RECEIVERS_KEPT =
  "The backup's webhook receivers will be told of this store's new publications. If this is only a copy, take them " +
  'out with `groundrules webhooks remove`.';

export function restoreCommand(): Command {
  return new Command('restore')
    .description('Load a backup into an empty store.')
    .argument('<file>', 'a file written by `groundrules backup`')
    .addHelpText('after', DETAILS)
    .action(async (file: string) => {
      const { restore } = await import('../services/backup/restore.js');
      await withStore(async (store) => {
        const bar = progressBar('Restoring');
        const onWait = (): void => console.error('Waiting for another command that is writing to the store.');
        const restored = await restore(store, file, { onProgress: bar.update, onWait }).finally(bar.stop);
        for (const table of restored.skippedTables) {
          console.error(`warning: The backup's table ${table} is no part of groundrules, and was left out.`);
        }
        if (restored.receivers > 0) console.error(`note: ${RECEIVERS_KEPT}`);
        console.log(`Restored ${describeHistory(restored)}, backed up at ${restored.createdAt}.`);
      });
    });
}
