import { Command, InvalidArgumentError } from 'commander';
import { decimal, type DecimalText } from '../core/values/decimal';
import { type DecimalMark, describeProblem } from '../formats/records';
import { count } from '../formats/wording';
import type { Reconciliation } from '../services/tracker/reconcile/reconcile';
import { DEFAULT_TOLERANCES, type Measure, type Tolerances } from '../services/tracker/reconcile/tolerances';
import { decimalMarkOption, encodingOption } from './read-options';
import { table } from './table';
import { withStore } from './with-store';

interface Flags {
  readonly index?: string;
  readonly knownAt?: string;
  readonly tolerance?: Partial<Tolerances>;
  readonly decimalMark?: DecimalMark;
  readonly encoding?: string;
  readonly json?: boolean;
}

const MEASURES = new Map(
  (Object.keys(DEFAULT_TOLERANCES) as Measure[]).map((key) => [key.replace(/[A-Z]/, '-$&').toLowerCase(), key]),
);

const DETAILS = `
Figures must agree to the decimal places of their field, and market capitalisations and divisors also get 1e-9 of
their size. Divisors are compared by the ratio of new to previous. The exit status is 1 if there is a break.

The measures are ${[...MEASURES.keys()].join(', ')}.

Examples:
  groundrules reconcile eoat2406.csv WIXR.2406.csv
  groundrules reconcile provider/2024/ --tolerance 1e-6 --tolerance shares=0.5%`;

export function reconcileCommand(): Command {
  return new Command('reconcile')
    .summary("Compare a provider's tracker files with our figures.")
    .description("List each break between a provider's tracker or WIXR files and our published figures.")
    .argument('<path...>', 'tracker files, WIXR files, or folders of them')
    .option(
      '--tolerance <[measure=]size>',
      'the relative difference allowed in one measure, or in all (repeatable)',
      tolerance,
    )
    .option('--index <code>', "our code for the files' index, where it is not theirs")
    .option('--known-at <publication>', 'compare with that publication (default: the newest)')
    .addOption(decimalMarkOption())
    .addOption(encodingOption())
    .option('--json', 'print the breaks as JSON')
    .addHelpText('after', DETAILS)
    .action(async (paths: string[], { tolerance: tolerances, json, ...flags }: Flags) => {
      const { reconcile } = await import('../services/tracker/reconcile/reconcile.js');
      const options = { ...flags, tolerances };
      const result = await withStore((store) =>
        reconcile(store, paths, options, (problem) => console.error(`warning: ${describeProblem(problem)}`)),
      );
      console.log(json ? JSON.stringify(result, null, 2) : describe(result));
      if (result.files.some(({ breaks }) => breaks.length > 0)) process.exitCode = 1;
    });
}

/** A size for one measure stands, whether it comes before or after one for all. */
function tolerance(text: string, earlier: Partial<Tolerances> = {}): Partial<Tolerances> {
  const [, name, digits, percent] = /^(?:(.*)=)?(\d*\.?\d+(?:e-?\d\d?)?)(%?)$/i.exec(text) ?? [];
  if (!digits) throw new InvalidArgumentError('Give a fraction or a percentage, as in 1e-6 or shares=0.5%.');
  const size: DecimalText = decimal(digits)
    .div(percent ? 100 : 1)
    .toString();
  if (name === undefined)
    return { ...Object.fromEntries([...MEASURES.values()].map((key) => [key, size])), ...earlier };
  const measure = MEASURES.get(name);
  if (!measure) throw new InvalidArgumentError(`The measures are ${[...MEASURES.keys()].join(', ')}.`);
  return { ...earlier, [measure]: size };
}

function describe({ publication, files }: Reconciliation): string {
  const broken = files.filter(({ breaks }) => breaks.length > 0);
  const sections = broken.flatMap(({ path, breaks }) => [
    `${path}, ${breaks[0]?.date}:`,
    ...table([
      ['section', 'line', 'about', 'field', 'theirs', 'ours'],
      ...breaks.map((each) => [
        each.section,
        String(each.line ?? ''),
        each.subject,
        each.field,
        each.theirs,
        each.ours,
      ]),
    ]),
    '',
  ]);
  const total = broken.reduce((sum, { breaks }) => sum + breaks.length, 0);
  const found = total === 0 ? 'No breaks' : count(total, 'break');
  return [...sections, `${found} in ${count(files.length, 'file')}, against publication ${publication}.`].join('\n');
}
