import { setFlagsFromString } from 'node:v8';
import { Command, InvalidArgumentError, Option } from 'commander';
import type { ServerOptions } from '../api/http/server';
import { DEFAULT_LIMITS, type Limits } from '../api/limits/limits';
import { DEFAULT_INTRADAY_DAYS } from '../services/live/intraday-days';
import type { Store } from '../store/connection/open-store';
import { addItems, itemsOf } from './option-values';
import { withStore } from './with-store';

const HIGHEST_PORT = 65_535;
const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
/** On a large machine V8 lets garbage reach three times the live heap, which takes a busy server past 1 GB. */
const HEAP_GROWTH = '--heap-growing-percent=100';

const LIMIT_FLAGS: Record<keyof Limits, [flag: string, description: string]> = {
  maxBody: ['--max-body <bytes>', "the size of a request's body"],
  maxUpload: ['--max-upload <bytes>', 'the size of the files in one import or withdrawal'],
  maxDepth: ['--max-depth <fields>', 'how deep a query may nest'],
  maxAliases: ['--max-aliases <count>', 'aliases in one operation'],
  maxCost: ['--max-cost <cost>', 'the cost of one operation: about the number of values in its answer'],
  budget: ['--budget <cost>', 'cost a minute for each key, and for each address under --public'],
  localBudget: ['--local-budget <cost>', 'cost a minute for reading on loopback without a key'],
  heavyThreads: ['--heavy-threads <count>', 'threads for analysis, previews and downloads; one key holds at most half'],
  heavySeconds: ['--heavy-seconds <seconds>', "those threads' time a minute for each caller that has a budget"],
  maxWait: ['--max-wait <seconds>', 'how long a request may wait for its turn, before a 503'],
  statementTimeout: ['--statement-timeout <seconds>', 'the time for one SQL statement'],
};

const EXAMPLES = `
Environment:
  DATABASE_REPLICA_URLS  streaming replicas to read from, separated by commas

Examples:
  groundrules serve
  groundrules serve --cors-origin http://localhost:5173
  groundrules serve --host 0.0.0.0     every request needs a key: see "groundrules keys"`;

type Flags = Limits & Omit<ServerOptions, 'limits' | 'corsOrigins'> & { corsOrigin?: string[] };

export function portOption(): Option {
  return new Option('--port <port>', 'the port; 0 takes any that is free').default(4000).argParser(parsePort);
}

export function logLevelOption(logged: string): Option {
  return new Option('--log-level <level>', `of the JSON log on standard error; info has a line for each ${logged}`)
    .choices(['info', 'warn', 'error', 'silent'])
    .default('info');
}

export function serveCommand(): Command {
  const command = new Command('serve')
    .description('Serve the API at /graphql and GraphiQL at /graphiql, until stopped.')
    .addOption(portOption())
    .option('--host <address>', 'the address to listen on; any but loopback demands keys', '127.0.0.1')
    .option('--public', 'let anyone read without a key, on any address')
    .addOption(new Option('--require-keys', 'demand keys on loopback too, as behind a proxy').conflicts('public'))
    .option('--cors-origin <origin>', "let this site's pages call the API; repeat it for more", addItems)
    .option('--intraday-days <days>', 'how long intraday levels are kept', parseLimit, DEFAULT_INTRADAY_DAYS)
    .option('--no-cache', 'keep no finished responses')
    .option('--no-worker', 'leave the queue\'s jobs to "groundrules worker"')
    .addOption(logLevelOption('request'))
    .optionsGroup('Limits:');
  for (const [name, [flag, description]] of Object.entries(LIMIT_FLAGS)) {
    const limit = DEFAULT_LIMITS[name as keyof Limits];
    command.addOption(
      new Option(flag, description).argParser(parseLimit).default(limit, limit === Infinity ? 'none' : undefined),
    );
  }
  return command.addHelpText('after', EXAMPLES).action((flags: Flags) => {
    const limits = Object.fromEntries(Object.keys(LIMIT_FLAGS).map((name) => [name, flags[name as keyof Limits]]));
    const replicaUrls = itemsOf(process.env.DATABASE_REPLICA_URLS ?? '');
    return withStore((store) =>
      serveUntilStopped(store, { ...flags, corsOrigins: flags.corsOrigin, limits, replicaUrls }),
    );
  });
}

/** Prints the server's address, and returns once a signal has come and the requests under way have finished. */
export async function serveUntilStopped(store: Store, options: ServerOptions): Promise<void> {
  const stopped = stopSignal();
  const { startServer } = await import('../api/http/server.js');
  const server = await startServer(store, options);
  setFlagsFromString(HEAP_GROWTH);
  console.log(`Serving ${server.url}\n  GraphQL   ${server.url}/graphql\n  GraphiQL  ${server.url}/graphiql`);
  await stopped;
  await server.close();
}

/** The listeners stay, since npm and a terminal can each pass on the same Ctrl-C. */
export function stopSignal(): Promise<unknown> {
  return new Promise((stop) => STOP_SIGNALS.forEach((signal) => process.on(signal, stop)));
}

function parsePort(text: string): number {
  if (/^\d+$/.test(text) && Number(text) <= HIGHEST_PORT) return Number(text);
  throw new InvalidArgumentError(`Give a number from 0 to ${HIGHEST_PORT}.`);
}

function parseLimit(text: string): number {
  if (/^[1-9]\d*$/.test(text)) return Number(text);
  throw new InvalidArgumentError('Give a whole number above 0.');
}
