import { type Command, InvalidArgumentError, Option } from 'commander';
import { type Kind, KIND_NAMES } from '../core/facts/kinds';
import { BAR_DATES, type BarDate, type DecimalMark, type ReadOptions } from '../formats/records';

/** The reading flags, as commander parses them. */
export interface ReadFlags {
  readonly kind?: Kind;
  readonly security?: string;
  readonly dateFormat?: string;
  readonly column?: Readonly<Record<string, string>>;
  readonly encoding?: string;
  readonly delimiter?: string;
  readonly decimalMark?: DecimalMark;
  readonly sheet?: string;
  readonly barDate?: BarDate;
}

const DELIMITERS = { comma: ',', semicolon: ';', tab: '\t', '\\t': '\t', pipe: '|' };
const DECIMAL_MARKS = { point: '.', comma: ',' };

/** Adds the flags that say what a data file does not say itself. */
export function addReadOptions(command: Command): Command {
  return command
    .addOption(new Option('--kind <kind>', 'what the files hold, where the header leaves it open').choices(KIND_NAMES))
    .option('--security <id>', 'the security that a file with no security column is about')
    .option('--date-format <format>', 'the order of day, month and year, as in DD/MM/YYYY or MM/DD/YY')
    .option('--column <from=to>', "read the file's column FROM as TO, or ignore it if TO is empty (repeatable)", column)
    .addOption(decimalMarkOption())
    .option('--delimiter <name>', 'comma, semicolon, tab or pipe (default: as in the header)', oneOf(DELIMITERS))
    .addOption(encodingOption())
    .option('--sheet <name>', 'the sheet to read from a workbook (default: every visible sheet)')
    .addOption(new Option('--bar-date <day>', 'the day that a weekly or monthly close belongs to').choices(BAR_DATES));
}

export function decimalMarkOption(): Option {
  return new Option('--decimal-mark <mark>', 'point or comma, where 1,234 could be either').argParser(
    oneOf(DECIMAL_MARKS),
  );
}

export function encodingOption(): Option {
  return new Option('--encoding <name>', 'as in windows-1250 or shift_jis (default: UTF-8, UTF-16 or Windows-1252)');
}

export function readOptionsOf(flags: ReadFlags): ReadOptions {
  const { kind, security, dateFormat, column: columns, encoding, delimiter, decimalMark, sheet, barDate } = flags;
  return { kind, security, dateFormat, columns, encoding, delimiter, decimalMark, sheet, barDate };
}

function column(text: string, earlier: Record<string, string> = {}): Record<string, string> {
  const equals = text.lastIndexOf('=');
  if (equals < 1) throw new InvalidArgumentError('Write it as FROM=TO, such as "Last Price=close".');
  return { ...earlier, [text.slice(0, equals).trim()]: text.slice(equals + 1).trim() };
}

/** Takes a character by its name or as itself. */
function oneOf(characters: Record<string, string>): (text: string) => string {
  return (text) => {
    const found = Object.entries(characters).find((entry) => entry.includes(text.toLowerCase()));
    if (found) return found[1];
    const names = Object.keys(characters).filter((name) => /^[a-z]+$/.test(name));
    throw new InvalidArgumentError(`Allowed choices are ${names.join(', ')}.`);
  };
}
