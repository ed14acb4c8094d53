import { Command, Option } from 'commander';
import type { IsoDate } from '../core/values/date';
import { parseDate } from './option-values';
import { progressBar } from './progress';
import { withStore } from './with-store';

interface Flags {
  readonly date?: IsoDate;
  readonly from?: IsoDate;
  readonly to?: IsoDate;
  readonly nextOpen?: boolean;
  readonly out: string;
  readonly operator?: string;
  readonly knownAt?: string;
}

const DETAILS = `
A day's tracker file lists what took effect at its open, and its WIXR file gives its closing rates. The paths of the
files are printed. All are written, or none.

Examples:
  groundrules tracker EOAS --date 2024-06-24 --out files/
  groundrules tracker EOAS --next-open --out files/ --operator "Example Indices"
  groundrules tracker EO100 --from 2023-01-01 --to 2024-12-31 --out history/`;

export function trackerCommand(): Command {
  const range = ['from', 'to'];
  return new Command('tracker')
    .summary("Write an index's tracker and exchange-rate files.")
    .description("Write an index's tracker file and exchange-rate file for a day, a range of days or the next open.")
    .argument('<code>', "the index's code")
    .addOption(
      new Option('--date <date>', 'the day on which the changes take effect').argParser(parseDate).conflicts(range),
    )
    .option(
      '--from <date>',
      'the first day of a range, written into one folder a year (default: the launch)',
      parseDate,
    )
    .option('--to <date>', 'the last day of a range (default: the last close)', parseDate)
    .addOption(
      new Option('--next-open', 'the provisional file for the open after the last close').conflicts(['date', ...range]),
    )
    .requiredOption('--out <folder>', 'where to write the files')
    .addOption(
      new Option('--operator <name>', 'the name on the title line (default: groundrules)').env('GROUNDRULES_OPERATOR'),
    )
    .option('--known-at <publication>', 'write the files as that publication had them (default: the newest)')
    .addHelpText('after', DETAILS)
    .action(async (code: string, { date, from, to, nextOpen, ...flags }: Flags, command: Command) => {
      const days = nextOpen ? 'next-open' : (date ?? ((from ?? to) ? { from, to } : undefined));
      if (!days) return command.error('error: say which days with --date, with --from and --to, or with --next-open');
      const { writeTrackerFiles } = await import('../services/tracker/write-tracker-files.js');
      const bar = progressBar('Writing');
      const { paths, warnings } = await withStore((store) =>
        writeTrackerFiles(store, { code, days, ...flags }, bar.update),
      ).finally(bar.stop);
      for (const warning of warnings) console.error(`warning: ${warning}`);
      console.log(paths.join('\n'));
    });
}
