import { Command } from 'commander';
import { withStore } from './with-store';

const DETAILS = `
An accepted warning stays on record with its note, and --strict passes it. It is accepted for as long as its figures
are the same. An acceptance is a revision: the next calculate publishes it, and \`groundrules revert\` takes it back.

Examples:
  groundrules warnings
  groundrules warnings list --index EO100
  groundrules warnings accept 4899ad3d694b --note "The fall is real: the trial failed"
  groundrules warnings accept PRICES_ADJUSTED --note "For a back-test only"`;

const MAX_ACCEPTED_SHOWN = 20;

export function warningsCommand(): Command {
  const warnings = new Command('warnings')
    .description('List the data warnings, and accept them.')
    .addHelpText('afterAll', DETAILS);
  warnings
    .command('list', { isDefault: true })
    .description('List the warnings that stand, oldest first. This is the default.')
    .option('--index <code>', "only those that touch this index's constituents, heaviest first")
    .option('--json', 'print JSON')
    .action(list);
  warnings
    .command('accept')
    .description('Record that the data behind a warning is right.')
    .argument('<id...>', "a warning's id, or a code for all those of that code that stand")
    .requiredOption('--note <text>', 'why the data is right')
    .action(accept);
  return warnings;
}

async function list({ index, json }: { index?: string; json?: boolean }): Promise<void> {
  const { listWarnings } = await import('../services/checks/list-warnings.js');
  const { describeWarning } = await import('../services/checks/data-warnings.js');
  const { describeWeight } = await import('../services/checks/warnings-on-indices.js');
  const warnings = await withStore((store) => listWarnings(store, index));
  if (json) return console.log(JSON.stringify(warnings, null, 2));
  for (const warning of warnings) {
    const { code, acceptance } = warning;
    const weight = 'weight' in warning ? `${describeWeight(warning).padStart(7)}  ` : '';
    console.log(`${weight}${code}: ${describeWarning(warning)}`);
    if (!acceptance) continue;
    const day = acceptance.acceptedAt.toISOString().slice(0, 10);
    console.log(
      `${' '.repeat(weight.length)}  Accepted on ${day}, in revision ${acceptance.revision}: ${acceptance.note}`,
    );
  }
  if (warnings.length === 0) console.error(index ? `No data warning touches ${index}.` : 'No data warning stands.');
  else if (warnings.some(({ acceptance }) => !acceptance)) {
    console.error('Mend the data or, where it is right, run: groundrules warnings accept ID --note "why"');
  }
}

async function accept(named: string[], { note }: { note: string }): Promise<void> {
  const { acceptWarnings } = await import('../services/checks/accept-warnings.js');
  const waiting = (): void => console.error('Waiting for another command that is writing to the store.');
  const { revision, standing, ahead } = await withStore((store) => acceptWarnings(store, named, note, waiting));
  console.log(revision === undefined ? 'Already accepted with this note:' : `Made revision ${revision}. Accepted:`);
  for (const { code, message } of standing.slice(0, MAX_ACCEPTED_SHOWN)) console.log(`  ${code}: ${message}`);
  if (standing.length > MAX_ACCEPTED_SHOWN) console.log(`  and ${standing.length - MAX_ACCEPTED_SHOWN} more.`);
  for (const id of ahead)
    console.log(`  ${id}, which does not stand now. An import that raises it will pass --strict.`);
}
