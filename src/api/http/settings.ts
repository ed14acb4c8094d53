import type { DestinationStream, LevelWithSilent } from 'pino';
import { UserError } from '../../core/errors';
import { DEFAULT_INTRADAY_DAYS } from '../../services/live/intraday-days';
import { type MarketClock, REAL_CLOCK } from '../../services/live/standings';
import { DEFAULT_LIMITS, type Limits } from '../limits/limits';
import { isLoopback } from './check-site';

export interface ServerOptions {
  readonly host?: string;
  /** 0 takes any free port. */
  readonly port?: number;
  /** Anyone may read, on any address. */
  readonly public?: boolean;
  /** Reading needs a key even on loopback, as behind a proxy. */
  readonly requireKeys?: boolean;
  readonly corsOrigins?: readonly string[];
  readonly replicaUrls?: readonly string[];
  readonly limits?: Partial<Limits>;
  /** False turns the response cache off. */
  readonly cache?: boolean;
  /** Take jobs from the store's queue too. */
  readonly worker?: boolean;
  /** The store holds made-up data, and pages should say so. */
  readonly fictional?: boolean;
  /** How long intraday levels are kept. */
  readonly intradayDays?: number;
  /** In place of the real time and the official hours, for the demo and for tests. */
  readonly clock?: MarketClock;
  readonly logLevel?: LevelWithSilent;
  /** Standard error, unless given. */
  readonly logTo?: DestinationStream;
}

export interface Settings extends Required<Omit<ServerOptions, 'requireKeys'>> {
  readonly limits: Limits;
  readonly loopback: boolean;
  readonly keysRequired: boolean;
}

export function settingsOf({ host = '127.0.0.1', ...options }: ServerOptions): Settings {
  return {
    host,
    port: options.port ?? 4000,
    public: options.public ?? false,
    loopback: isLoopback(host),
    keysRequired: options.requireKeys || !(options.public || isLoopback(host)),
    corsOrigins: (options.corsOrigins ?? []).map(originOf),
    replicaUrls: options.replicaUrls ?? [],
    limits: { ...DEFAULT_LIMITS, ...options.limits },
    cache: options.cache ?? true,
    worker: options.worker ?? false,
    fictional: options.fictional ?? false,
    intradayDays: options.intradayDays ?? DEFAULT_INTRADAY_DAYS,
    clock: options.clock ?? REAL_CLOCK,
    logLevel: options.logLevel ?? 'warn',
    logTo: options.logTo ?? process.stderr,
  };
}

function originOf(text: string): string {
  if (text === '*') return text;
  if (/^https?:\/\//i.test(text) && URL.canParse(text)) return new URL(text).origin;
  throw new UserError('BAD_ORIGIN', `"${text}" is not an origin. Give one such as https://app.example.com, or *.`);
}
