import { mkdir, rm } from 'node:fs/promises';
import { once } from 'node:events';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { finished } from 'node:stream/promises';
import { Worker } from 'node:worker_threads';
import { readRequest } from '../../store/commands/requests';
import { PACKAGE_FOLDER } from '../installed-package';
import type { Attempt } from '../jobs/job-kind';
import type { CommandProgress, CommandRequest, CommandResult, CommandThreadData } from './command';

const THREAD = join(PACKAGE_FOLDER, 'dist/src/cli/remote/job-thread.js');

/** Runs the command line's own code in a thread, so a request prints and ends just as the local command does. */
export async function runCommand(attempt: Attempt<unknown, CommandProgress>): Promise<CommandResult> {
  const { id, number, store } = attempt;
  const request = await readRequest<CommandRequest>(store, id);
  const folderOf = (which: number): string => join(tmpdir(), `groundrules-job-${id}-${which}`);
  const clear = (which: number): Promise<void> => rm(folderOf(which), { recursive: true, force: true });
  // An attempt that was killed has left its files.
  for (let earlier = 1; earlier < number; earlier++) await clear(earlier).catch(() => undefined);
  await mkdir(folderOf(number), { mode: 0o700 });
  try {
    return await inThread({ ...request, id, folder: folderOf(number) }, attempt);
  } finally {
    await clear(number);
  }
}

async function inThread(
  workerData: CommandThreadData,
  { store, signal, report }: Attempt<unknown, CommandProgress>,
): Promise<CommandResult> {
  signal.throwIfAborted();
  const env = { ...process.env, DATABASE_URL: store.url };
  const thread = new Worker(THREAD, { workerData, env, stdout: true, stderr: true });
  const abandon = (): void => void thread.terminate();
  signal.addEventListener('abort', abandon);
  let sofar: CommandProgress = { stdout: '', stderr: '' };
  const note = (news: Partial<CommandProgress>): void => report((sofar = { ...sofar, ...news }));
  thread.on('message', note);
  const streams = (['stdout', 'stderr'] as const).map((name) =>
    // An error can quote a cell, and PostgreSQL's JSON cannot hold a NUL.
    thread[name]
      .setEncoding('utf8')
      .on('data', (text: string) => note({ [name]: sofar[name] + text.replaceAll('\0', '') })),
  );
  const [exitStatus] = (await once(thread, 'exit')) as [number];
  signal.removeEventListener('abort', abandon);
  signal.throwIfAborted();
  await Promise.all(streams.map((stream) => finished(stream)));
  return { stdout: sofar.stdout, stderr: sofar.stderr, exitStatus };
}
