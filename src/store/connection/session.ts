import { Client, type ClientConfig } from 'pg';
import { mergeSettings, readOptions, type Settings, setStatements } from './session-settings';

/** pg takes these from the URL, and would send them at start-up. */
const URL_SETTINGS = ['statement_timeout', 'lock_timeout', 'idle_in_transaction_session_timeout'] as const;

/** What pg has made of the URL and the PG variables. Its types leave this out. */
type Parameters = { options?: string } & { [Name in (typeof URL_SETTINGS)[number]]?: string };

export interface SessionConfig extends ClientConfig {
  /** These prevail over the user's. */
  readonly settings?: Settings;
}

/**
 * A connection that has groundrules' settings and the user's. They are set by statements, since a pooler such as
 * PgBouncer refuses start-up options, or drops them.
 */
export class Session extends Client {
  /** Whether a pooler stands between, so that nothing can be trusted to outlast a transaction. */
  pooled = false;
  /** Why the connection ended. Statements that are sent afterwards fail without saying. */
  lostTo: Error | undefined;
  private readonly settings: Settings;
  declare private readonly connectionParameters: Parameters;
  declare private readonly processID: number;

  constructor({ settings = {}, ...config }: SessionConfig = {}) {
    super({ ...config, connectionString: config.connectionString && withFullVerification(config.connectionString) });
    const parameters = this.connectionParameters;
    const options = readOptions(parameters.options ?? '');
    const named = URL_SETTINGS.filter((name) => parameters[name]).map((name) => [name, parameters[name]]);
    this.settings = mergeSettings(
      readOptions(process.env.PGOPTIONS ?? '').settings,
      options.settings,
      Object.fromEntries(named) as Settings,
      settings,
    );
    // Some hosts route a connection by a word in its options.
    parameters.options = options.rest;
    for (const name of URL_SETTINGS) parameters[name] = undefined;
    this.on('error', (error) => (this.lostTo ??= error));
  }

  /** Call it once, when connected. A pooler gives itself away by making up the process id that it announces. */
  async setUp(): Promise<void> {
    const { rows } = await this.query<{ pid: number }>('SELECT pg_backend_pid() AS pid');
    this.pooled = rows[0]?.pid !== this.processID;
    if (!this.pooled) await this.query(setStatements(this.settings, 'SESSION'));
  }

  async begin(): Promise<void> {
    await this.query(this.pooled ? `BEGIN; ${setStatements(this.settings, 'LOCAL')}` : 'BEGIN');
  }
}

/** pg verifies the server fully in these modes, and warns on every run that its next version will not. */
function withFullVerification(url: string): string {
  if (/[?&]uselibpqcompat=true/.test(url)) return url;
  return url.replace(/(?<=[?&]sslmode=)(prefer|require|verify-ca)(?=&|$)/, 'verify-full');
}
