import { type ChildProcessWithoutNullStreams, spawn } from 'node:child_process';
import { join, resolve } from 'node:path';
import { writeFiles } from './files';

const EXECUTABLE = resolve(__dirname, '../../dist/src/cli/main.js');

export interface CliOptions {
  /** Becomes DATABASE_URL. Without it or `env`, the command has an empty embedded store of its own. */
  store?: { url: string };
  env?: Record<string, string | undefined>;
  input?: string;
  cwd?: string;
}

export interface CliResult {
  /** Null if a signal ended the command. */
  status: number | null;
  stdout: string;
  stderr: string;
}

export interface RunningCli {
  process: ChildProcessWithoutNullStreams;
  finished: Promise<CliResult>;
  /** Waits until either stream matches. Rejects if the command ends first. */
  printed(pattern: RegExp): Promise<RegExpExecArray>;
}

/** Starts the built executable and leaves it running. */
export function startCli(args: string[], { store, env, input, cwd }: CliOptions = {}): RunningCli {
  const child = spawn(process.execPath, [EXECUTABLE, ...args], {
    cwd,
    env: { ...process.env, DATABASE_URL: store?.url, GROUNDRULES_HOME: join(writeFiles(), 'home'), ...env },
  });
  let stdout = '';
  let stderr = '';
  child.stdout.setEncoding('utf8').on('data', (text) => (stdout += text));
  child.stderr.setEncoding('utf8').on('data', (text) => (stderr += text));
  // A command may end without reading its input.
  child.stdin.on('error', () => {}).end(input);
  const finished = new Promise<CliResult>((done, fail) => {
    child.on('error', fail).on('close', (status) => done({ status, stdout, stderr }));
  });
  const printed = (pattern: RegExp) =>
    new Promise<RegExpExecArray>((done, fail) => {
      const look = () => {
        const match = pattern.exec(stdout) ?? pattern.exec(stderr);
        if (match) done(match);
      };
      child.stdout.on('data', look);
      child.stderr.on('data', look);
      look();
      finished.then(() => fail(new Error(`The command ended without printing ${pattern}:\n${stdout}${stderr}`)), fail);
    });
  return { process: child, finished, printed };
}

/** Runs the built executable to its end. */
export function runCli(args: string[], options?: CliOptions): Promise<CliResult> {
  return startCli(args, options).finished;
}
