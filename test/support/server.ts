import { type RunningServer, type ServerOptions, startServer } from '../../src/api/http/server';
import { type CliOptions, type RunningCli, startCli } from './cli';

export interface Answer {
  status: number;
  headers: Headers;
  text: string;
  data?: any;
  errors?: any[];
  extensions?: any;
}

export interface AskOptions {
  variables?: Record<string, unknown>;
  key?: string;
  headers?: Record<string, string>;
}

export interface Client {
  readonly url: string;
  /** Posts one operation to /graphql. */
  ask(query: string, options?: AskOptions): Promise<Answer>;
}

export interface TestServer extends RunningServer, Client {
  /** The lines of its log so far. */
  log: any[];
}

export async function answerOf(response: Response): Promise<Answer> {
  const text = await response.text();
  return { status: response.status, headers: response.headers, text, ...(text && JSON.parse(text)) };
}

function clientOf(url: string): Client {
  return {
    url,
    ask: (query, { variables, key, headers } = {}) =>
      fetch(`${url}/graphql`, {
        method: 'POST',
        headers: { 'content-type': 'application/json', ...(key && { authorization: `Bearer ${key}` }), ...headers },
        body: JSON.stringify({ query, variables }),
      }).then(answerOf),
  };
}

/** A real server in this process, on a free port of loopback. Close it before the store. */
export async function startTestServer(store: { url: string }, options: ServerOptions = {}): Promise<TestServer> {
  const log: any[] = [];
  const logTo = { write: (line: string) => log.push(JSON.parse(line)) };
  const server = await startServer(store, { port: 0, logLevel: 'info', logTo, ...options });
  return { ...server, ...clientOf(`http://127.0.0.1:${new URL(server.url).port}`), log };
}

export interface ServerProcess extends RunningCli, Client {
  /** Sends SIGTERM and waits for the end. */
  stop(): RunningCli['finished'];
}

/** The built `groundrules serve`, on a free port of loopback. */
export async function startServeProcess(flags: string[], options: CliOptions): Promise<ServerProcess> {
  const cli = startCli(['serve', '--port', '0', ...flags], options);
  const [, url] = await cli.printed(/Serving (\S+)\n/);
  const stop = () => {
    cli.process.kill('SIGTERM');
    return cli.finished;
  };
  return { ...cli, ...clientOf(url!), stop };
}
