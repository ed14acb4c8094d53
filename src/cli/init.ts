import { Command, InvalidArgumentError, Option } from 'commander';
import { groupBy } from '../core/values/order';
import { knownCurrency } from '../formats/cells/codes';
import { count, list } from '../formats/wording';
import type { Started, StartOptions } from '../services/init/start-index';
import { addReadOptions, type ReadFlags, readArguments, readOptionsOf } from './read-options';

type Currencies = Pick<StartOptions, 'currency' | 'currencies'>;
type Flags = ReadFlags & Omit<StartOptions, keyof Currencies> & { currency?: Currencies };

const DETAILS = `
It reads a file for each ticker, named after it, or one download of many. It needs no store, and overwrites nothing.
A ticker's currency comes from its prices, or from its ending, as in BP.L; --currency gives it for the rest.

Examples:
  groundrules init prices/ --currency USD
  groundrules init download.csv --code TECH --name "Five giants" --currency USD
  groundrules init prices/ --currency USD --currency SAP=EUR --out index/`;

export function initCommand(): Command {
  const command = new Command('init')
    .summary('Start an index from downloaded prices.')
    .description('Write a definition and a securities file for the tickers in some downloaded prices.')
    .argument('<path...>', 'price files, or folders of them')
    .option(
      '--currency <code>',
      "the index's, and that of tickers that show none; or TICKER=CODE (repeatable)",
      currency,
    )
    .option('--code <code>', "the index's code", 'MINE')
    .option('--name <text>', "the index's name")
    .addOption(new Option('--weighting <name>', 'how it weighs them').choices(['equal', 'price']).default('equal'))
    .option('--calendar <name>', 'the exchange whose holidays it skips (default: the one that they all trade on)')
    .option('--out <folder>', 'where to write the files', '.');
  return addReadOptions(command)
    .addHelpText('after', DETAILS)
    .action(async (paths: string[], flags: Flags) => {
      const { startIndex } = await import('../services/init/start-index.js');
      const options = { ...flags, currency: undefined, ...flags.currency, reading: readOptionsOf(flags) };
      const started = await startIndex(paths, options);
      console.log(describe(started, [...paths, ...started.paths, ...readArguments(flags)]));
    });
}

function currency(text: string, earlier: Currencies = {}): Currencies {
  const equals = text.lastIndexOf('=');
  const code = knownCurrency(text.slice(equals + 1).trim());
  if (!code) throw new InvalidArgumentError('Write an ISO 4217 code such as USD, or GBX for pence.');
  if (equals < 1) return { ...earlier, currency: code };
  return { ...earlier, currencies: { ...earlier.currencies, [text.slice(0, equals).trim()]: code } };
}

function describe({ definition, paths, currencies, unrated }: Started, importing: readonly string[]): string {
  const { code, constituents, weighting, start } = definition;
  const others = [...currencies.keys()].filter((id) => !constituents.includes(id));
  const byCurrency = [...groupBy(constituents, (id) => currencies.get(id))];
  const rates = `It needs exchange rates for ${list([...unrated])}. Add a file of them to the import, such as the ECB's history.`;
  return [
    `Wrote ${list([...paths])}. ${code} holds ${count(constituents.length, 'ticker')} from ${start}, with ${weighting} weighting:`,
    ...byCurrency.map(([unit, ids]) => `  in ${unit}: ${list(ids)}`),
    ...(others.length > 0 ? [`  left out, as not shares: ${list(others)}`] : []),
    ...(unrated.length > 0 ? [rates] : []),
    '',
    'Next, load and calculate it, and then see its chart:',
    `  groundrules import ${importing.map(forShell).join(' ')} --calculate`,
    '  groundrules serve',
  ].join('\n');
}

function forShell(word: string): string {
  return /^[\w./=:,+@-]+$/.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`;
}
