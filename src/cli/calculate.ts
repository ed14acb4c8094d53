import { Command, InvalidArgumentError, Option } from 'commander';
import { groupBy } from '../core/values/order';
import { listOf } from '../core/values/wording';
import { describeKeyChange } from '../formats/definitions/definition-changes';
import type { CalculateOptions, CalculationReport } from '../services/calculation/calculate';
import { describeOutlook } from './describe-outlook';
import { describeRestatement } from './describe-restatement';
import { addItems, parseDate } from './option-values';
import { progressBar } from './progress';
import { inJob } from './remote/in-job';
import { table } from './table';
import { withStore } from './with-store';

const WARNINGS_SHOWN = 20;
const MOST_THREADS = 32;

const STALE_REMEDY =
  'Import the prices that are missing, or hold the day back with --to. If a market was shut, publish without --strict, ' +
  "or list the day in a holidays file under that market's exchange or country code.";

const NO_WORKER =
  'No worker is running, so the calculation waits. Start one with "groundrules worker", or leave out --queue.';

const EXAMPLES = `
Examples:
  groundrules calculate
  groundrules calculate --index EO100 --to 2024-06-28
  groundrules calculate --dry-run                  see the new levels, and what would be restated
  groundrules calculate --queue                    share the work among the running workers
  groundrules calculate --note "Vendor corrected the close of 21 June"

The exit status is 1 if an index stops, or if one named by --index lacks an input. The others still publish.`;

export function calculateCommand(): Command {
  return new Command('calculate')
    .summary('Bring the indices up to date and publish.')
    .description('Bring every index whose inputs are loaded up to the last priced day, as one publication.')
    .option('--index <codes>', 'only these indices; repeat it, or separate codes by commas', addItems)
    .option('--to <date>', 'stop at this date; days already published stay', parseDate)
    .option('--note <text>', 'keep a note with the publication')
    .option('--dry-run', 'show what would be published and restated, and publish nothing')
    .option(
      '--strict',
      'publish nothing if new data has raised a warning, and nothing for an index whose new prices are missing or unchanged',
    )
    .option('--queue', 'hand the work to the workers, wait, and publish once')
    .addOption(
      new Option('--threads <count>', 'divide the work among so many threads (default: one to a core, if it is large)')
        .argParser(parseThreads)
        .conflicts('queue'),
    )
    .addHelpText('after', EXAMPLES)
    .action(async ({ index, queue, ...options }: CalculateOptions & { index?: string[]; queue?: boolean }) => {
      const calculate = queue
        ? (await import('../services/calculation/divided/calculate-on-queue.js')).calculateOnQueue
        : (await import('../services/calculation/calculate.js')).calculate;
      const bar = progressBar('Calculating');
      const listener = {
        waiting: () => console.error('Waiting for another command that is writing to the store.'),
        noWorker: () => console.error(NO_WORKER),
        planned: inJob.stepAside,
        progress: bar.update,
      };
      const report = await withStore((store) => calculate(store, { ...options, indices: index }, listener)).finally(
        bar.stop,
      );
      await printProblems(report);
      console.log(describe(report, options).join('\n'));
      if (report.failed.length > 0 || (index && report.skipped.length > 0)) process.exitCode = 1;
    });
}

function parseThreads(text: string): number {
  if (!/^[1-9]\d?$/.test(text) || Number(text) > MOST_THREADS)
    throw new InvalidArgumentError(`Give a whole number from 1 to ${MOST_THREADS}.`);
  return Number(text);
}

async function printProblems(report: CalculationReport): Promise<void> {
  const { dataWarnings, indexDataWarnings, calculated, doubted, failed } = report;
  const { describeWarnings } = await import('../services/checks/data-warnings.js');
  const { describeIndexWarnings } = await import('../services/checks/warnings-on-indices.js');
  for (const line of [...describeWarnings(dataWarnings), ...describeIndexWarnings(indexDataWarnings)])
    console.error(`warning: ${line}`);
  // A family of indices often has one warning in common.
  const warnings = groupBy(
    calculated.flatMap(({ code, newWarnings }) => newWarnings.map((text) => ({ code, text }))),
    ({ text }) => text,
  );
  for (const [text, each] of [...warnings].slice(0, WARNINGS_SHOWN)) {
    console.error(`warning: ${codesOf(each)}: ${text}`);
  }
  if (warnings.size > WARNINGS_SHOWN) {
    console.error(`warning: and ${warnings.size - WARNINGS_SHOWN} more. \`groundrules status --json\` lists them.`);
  }
  const published = doubted.filter(({ code }) => calculated.some((index) => index.code === code));
  for (const [message, each] of groupBy(published, (index) => index.message))
    console.error(`warning: ${codesOf(each)}: ${message}`);
  for (const { code, message } of failed) console.error(`error: ${code} was not published. ${message}`);
  if (doubted.length > 0) console.error(`note: ${STALE_REMEDY}`);
}

function describe(report: CalculationReport, { dryRun, to }: CalculateOptions): string[] {
  const { publication, calculated, ahead, skipped, withdrawn, definitionChanges, outlooks, restatements } = report;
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
  const unchanged = report.unchanged.filter((code) => !ahead.some((index) => index.code === code));
  if (unchanged.length > 0) lines.push(`Up to date: ${unchanged.join(', ')}.`);
  for (const [lastDate, indices] of groupBy(ahead, (index) => index.lastDate)) {
    lines.push(`Already published to ${lastDate}: ${codesOf(indices)}.`);
  }
  if (ahead.length > 0) {
    lines.push(
      `--to takes nothing back. To take back the days after ${to}, \`revert\` the imports that brought their prices, ` +
        'or `withdraw` those files, and calculate again.',
    );
  }
  const { rebuilding, overtaken, laterRevision } = report;
  if (rebuilding.length > 0)
    lines.push(`Left to the queued calculation that is rebuilding them: ${rebuilding.join(', ')}.`);
  if (overtaken.length > 0)
    lines.push(`Left as another calculation has published them from later data: ${overtaken.join(', ')}.`);
  if (laterRevision !== undefined && calculated.length > 0)
    lines.push(
      `Revision ${laterRevision} was made meanwhile, and is not in these results. Calculate again to take it in.`,
    );
  if (withdrawn.length > 0) lines.push(`Withdrawn, as a definition or an input has gone: ${withdrawn.join(', ')}.`);
  for (const [lacks, indices] of groupBy(skipped, (index) => listOf(index.lacks, 'and'))) {
    lines.push(`Skipped, for lack of ${lacks}: ${codesOf(indices)}.`);
  }
  for (const [code, changes] of groupBy(definitionChanges, ({ indexCode }) => indexCode)) {
    lines.push(`The definition of ${code} has changed:`, ...changes.map((change) => `  ${describeKeyChange(change)}`));
  }
  return [...lines, ...outlooks.flatMap(describeOutlook), ...restatements.flatMap(describeRestatement)];
}

function codesOf(indices: readonly { code: string }[]): string {
  return indices.map(({ code }) => code).join(', ');
}
