import { Command } from 'commander';
import { progressBar } from './progress';
import { withStore } from './with-store';

const DETAILS = `
The file holds every revision, publication and key as they stood at one moment. Other commands can run meanwhile.
It restores into the embedded store, PostgreSQL or TimescaleDB, under this release or a later one.

Examples:
  groundrules backup "store-$(date +%F).backup"`;

export function backupCommand(): Command {
  return new Command('backup')
    .description('Write the whole store, with its history, to one file.')
    .argument('<file>', 'the file to write')
    .option('--force', 'replace the file if it exists, unless it holds history that this store lacks')
    .addHelpText('after', DETAILS)
    .action(async (file: string, { force }: { force?: boolean }) => {
      const { backUp } = await import('../services/backup/back-up.js');
      await withStore(async (store) => {
        const bar = progressBar('Backing up');
        const saved = await backUp(store, file, { force, onProgress: bar.update }).finally(bar.stop);
        if (saved.revisions === 0)
          console.error('warning: The store is empty. Check DATABASE_URL and GROUNDRULES_HOME.');
        console.log(`Wrote ${describeHistory(saved)} to ${file} (${saved.bytes.toLocaleString('en')} bytes).`);
      });
    });
}

export function describeHistory({ revisions, publications }: { revisions: number; publications: number }): string {
  return `${revisions} revision${revisions === 1 ? '' : 's'} and ${publications} publication${publications === 1 ? '' : 's'}`;
}
