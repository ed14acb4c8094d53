import { Command } from 'commander';
import { groupBy } from '../core/values/order';
import { listOf } from '../core/values/wording';
import type { CalculateOptions, CalculationReport } from '../services/calculate/calculate';
import { addItems } from './add-items';
import { parseDate } from './date-option';
import { describeRestatement } from './describe-restatement';
import { progressBar } from './progress';
import { table } from './table';
import { withStore } from './with-store';

const WARNINGS_SHOWN = 20;

const EXAMPLES = `
Examples:
  groundrules calculate
  groundrules calculate --index EO100 --to 2024-06-28
  groundrules calculate --dry-run                  see what a correction would restate
  groundrules calculate --note "Vendor corrected the close of 21 June"

The exit status is 1 if an index stops, or if one named by --index lacks an input. The others still publish.`;

export function calculateCommand(): Command {
  return new Command('calculate')
    .summary('bring the indices up to date and publish')
    .description('Bring every index whose inputs are loaded up to the last priced day, as one publication.')
    .option('--index <codes>', 'only these indices; repeat it, or separate codes by commas', addItems)
    .option('--to <date>', 'stop at this date; days already published stay', parseDate)
    .option('--note <text>', 'keep a note with the publication')
    .option('--dry-run', 'show what would be published and restated, and publish nothing')
    .option('--strict', 'publish nothing if data imported since the last publication has raised a warning')
    .addHelpText('after', EXAMPLES)
    .action(async ({ index, ...options }: CalculateOptions & { index?: string[] }) => {
      const { calculate } = await import('../services/calculate/calculate.js');
      const bar = progressBar('Calculating');
      const waiting = (): void => console.error('Waiting for another command that is writing to the store.');
      const report = await withStore((store) =>
        calculate(store, { ...options, indices: index }, { waiting, progress: bar.update }),
      ).finally(bar.stop);
      await printProblems(report);
      console.log(describe(report, options.dryRun).join('\n'));
      if (report.failed.length > 0 || (index && report.skipped.length > 0)) process.exitCode = 1;
    });
}

async function printProblems({ dataWarnings, calculated, failed }: CalculationReport): Promise<void> {
  const { describeWarnings } = await import('../services/checks/data-warnings.js');
  for (const line of describeWarnings(dataWarnings)) console.error(`warning: ${line}`);
  // A family of indices often has one warning in common.
  const warnings = groupBy(
    calculated.flatMap(({ code, newWarnings }) => newWarnings.map((text) => ({ code, text }))),
    ({ text }) => text,
  );
  for (const [text, each] of [...warnings].slice(0, WARNINGS_SHOWN)) {
    console.error(`warning: ${each.map(({ code }) => code).join(', ')}: ${text}`);
  }
  if (warnings.size > WARNINGS_SHOWN) {
    console.error(`warning: and ${warnings.size - WARNINGS_SHOWN} more. \`groundrules status --json\` lists them.`);
  }
  for (const { code, message } of failed) console.error(`error: ${code} was not published. ${message}`);
}

function describe(report: CalculationReport, dryRun = false): string[] {
  const { publication, calculated, unchanged, skipped, withdrawn, restatements } = report;
  const made = dryRun
    ? `Dry run: nothing was published. Publication ${publication} would hold:`
    : `Made publication ${publication}.`;
  const lines = [publication === undefined ? 'Nothing new to publish.' : made];
  lines.push(
    ...table(
      calculated.map(({ code, firstDate, lastDate, resumedFrom }) => [
        code,
        firstDate ? `${firstDate} to ${lastDate}` : 'not launched: it has selected nothing yet',
        resumedFrom ? `resumed after ${resumedFrom}` : '',
      ]),
    ),
  );
  if (unchanged.length > 0) lines.push(`Up to date: ${unchanged.join(', ')}.`);
  if (withdrawn.length > 0) lines.push(`Withdrawn, as a definition or an input has gone: ${withdrawn.join(', ')}.`);
  for (const [lacks, indices] of groupBy(skipped, (index) => listOf(index.lacks, 'and'))) {
    lines.push(`Skipped, for lack of ${lacks}: ${indices.map(({ code }) => code).join(', ')}.`);
  }
  return [...lines, ...restatements.flatMap(describeRestatement)];
}
