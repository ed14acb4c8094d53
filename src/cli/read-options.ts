import { Command, InvalidArgumentError, Option } from 'commander';
import { type Kind, KIND_NAMES, KINDS } from '../core/facts/kinds';
import { localTime } from '../formats/cells/timestamps';
import { BAR_DATES, type BarDate, type DecimalMark, type ReadOptions } from '../formats/records';

/** The reading flags, as commander parses them. */
export interface ReadFlags {
  readonly kind?: Kind;
  readonly security?: string;
  readonly dateFormat?: string;
  readonly column?: Readonly<Record<string, string>>;
  readonly set?: Readonly<Record<string, string>>;
  readonly timeZone?: string;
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
    .option('--set <column=value>', 'give every row this value, where a file lacks the column (repeatable)', setting)
    .option('--time-zone <zone>', "the exchange's zone, as in Asia/Tokyo, in which to take a timestamp's date", zone)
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
  const { kind, dateFormat, column: columns, timeZone, encoding, delimiter, decimalMark, sheet, barDate } = flags;
  const { security = flags.security, ...set } = flags.set ?? {};
  return { kind, security, dateFormat, columns, set, timeZone, encoding, delimiter, decimalMark, sheet, barDate };
}

/** The reading flags as they would be typed again. */
export function readArguments(flags: ReadFlags): string[] {
  return addReadOptions(new Command()).options.flatMap((option) => {
    const value = flags[option.attributeName() as keyof ReadFlags] ?? {};
    const values = typeof value === 'string' ? [value] : Object.entries(value).map((entry) => entry.join('='));
    return values.flatMap((text) => [option.long!, text]);
  });
}

function setting(text: string, earlier: Record<string, string> = {}): Record<string, string> {
  const [, written, value = ''] = /^([^=]+)=(.*)$/.exec(text) ?? [];
  if (!written) throw new InvalidArgumentError('Write it as COLUMN=VALUE, such as date=2024-06-21.');
  const name = written.trim().toLowerCase().replace(/[ -]/g, '_');
  if (name !== 'pair' && !KIND_NAMES.some((kind) => Object.hasOwn(KINDS[kind].columns, name)))
    throw new InvalidArgumentError(`No kind of data file has a column called ${name}.`);
  return { ...earlier, [name]: value.trim() };
}

function zone(text: string): string {
  try {
    localTime(0, text);
  } catch {
    throw new InvalidArgumentError('Name a zone of the IANA database, such as Asia/Tokyo or UTC.');
  }
  return text;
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
