import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';

const GROUNDRULES = join(__dirname, '../src/cli/main.js');

export const MOST_MEGABYTES = 1024;

const MEMORY_SAMPLE_MS = 50;

export interface Timing {
  readonly seconds: number;
  /** The most that was resident. */
  readonly megabytes: number;
}

/** `VmRSS` is what is resident now, and `VmHWM` the most so far. Undefined once the process has gone. */
export function memoryOf(pid: number | undefined, field: 'VmRSS' | 'VmHWM'): number | undefined {
  try {
    const [, kilobytes] = new RegExp(`${field}:\\s*(\\d+)`).exec(readFileSync(`/proc/${pid}/status`, 'utf8')) ?? [];
    return kilobytes === undefined ? undefined : Number(kilobytes) / 1024;
  } catch {
    return undefined;
  }
}

/** Times a whole process, from its start to its exit. A failure ends the benchmark. */
export async function timed(program: string, args: readonly string[], url?: string): Promise<Timing> {
  const start = performance.now();
  const child = spawn(program, args, {
    env: { ...process.env, DATABASE_URL: url },
    stdio: ['ignore', 'ignore', 'pipe'],
  });
  let megabytes = 0;
  const sampler = setInterval(() => (megabytes = memoryOf(child.pid, 'VmHWM') ?? megabytes), MEMORY_SAMPLE_MS);
  const [errors, [status]] = await Promise.all([text(child.stderr), once(child, 'exit')]).finally(() =>
    clearInterval(sampler),
  );
  if (status !== 0) throw new Error(`${program} ${args.join(' ')} failed:\n${errors}`);
  return { seconds: (performance.now() - start) / 1000, megabytes };
}

export function groundrules(url: string, ...args: string[]): Promise<Timing> {
  return timed(process.execPath, [GROUNDRULES, ...args], url);
}

export interface Server {
  readonly url: string;
  readonly pid: number | undefined;
}

/** Starts a Node program that prints its address, runs `work` against it, and stops it. */
export async function withServer<Result>(
  args: readonly string[],
  url: string,
  work: (server: Server) => Promise<Result>,
): Promise<Result> {
  const env = { ...process.env, DATABASE_URL: url, NODE_ENV: 'production' };
  const child = spawn(process.execPath, args, { env, stdio: ['ignore', 'pipe', 'inherit'] });
  const exited = once(child, 'exit');
  const stop = (): Promise<unknown> => (child.kill('SIGTERM'), exited);
  try {
    const address = await new Promise<string>((found, failed) => {
      child.stdout.on('data', (chunk: Buffer) =>
        /http:\/\/127\.0\.0\.1:\d+/.exec(chunk.toString())?.forEach((match) => found(match)),
      );
      void exited.then(() => failed(new Error(`${args.join(' ')} ended before it served`)));
    });
    return await work({ url: `${address}/graphql`, pid: child.pid });
  } finally {
    await stop();
  }
}

/** Runs `work` once so many workers are waiting for jobs, and stops them. */
export async function withWorkers<Result>(count: number, url: string, work: () => Promise<Result>): Promise<Result> {
  if (count === 0) return work();
  const env = { ...process.env, DATABASE_URL: url };
  const worker = spawn(process.execPath, [GROUNDRULES, 'worker', '--log-level', 'error'], {
    env,
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const exited = once(worker, 'exit');
  try {
    await Promise.race([once(worker.stdout, 'data'), exited]);
    if (worker.exitCode !== null) throw new Error('A worker ended before it took a job');
    return await withWorkers(count - 1, url, work);
  } finally {
    worker.kill('SIGTERM');
    await exited;
  }
}

export function serveArguments(...flags: string[]): string[] {
  return [GROUNDRULES, 'serve', '--port', '0', '--log-level', 'error', ...flags];
}
