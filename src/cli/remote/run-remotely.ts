import { UserError } from '../../core/errors';
import { describeProblem } from '../../formats/records';
import { type CommandJob, type CommandName, type CommandRequest, hasEnded } from '../../services/commands/command';
import { findFiles } from '../../services/import/find-files';
import { ProblemLog } from '../../services/import/problem-log';
import { type Progress, progressBar } from '../progress';
import { JobClient } from './job-client';

const NO_WORKER = 'No worker is running, so the job waits. Start one with "groundrules worker".';

/** Has a server run a command, and prints and ends as that did. */
export async function runRemotely(
  server: URL,
  command: CommandName,
  fields: CommandRequest['fields'],
  paths: readonly string[],
): Promise<void> {
  const key = process.env.GROUNDRULES_KEY?.trim();
  if (!key || !/^\w+$/.test(key)) {
    const remedy = 'Make one on the server with "groundrules keys create NAME --scope admin".';
    throw new UserError('UNAUTHENTICATED', `--server needs an admin key in GROUNDRULES_KEY. ${remedy}`);
  }
  const client = new JobClient(server, key);
  const { maxUpload } = await client.limits();
  const files = await filesAmong(paths);
  const bytes = files.reduce((sum, file) => sum + file.bytes, 0);
  if (bytes > maxUpload) {
    const sizes = `${bytes.toLocaleString('en')} bytes, and the server takes ${maxUpload.toLocaleString('en')} at once`;
    throw new UserError('BODY_TOO_LARGE', `The files have ${sizes}. Gzip them, send fewer, or raise its --max-upload.`);
  }
  const job = await follow(client, await client.submit({ command, fields, files }));
  process.stdout.write(job.stdout);
  process.exitCode = job.exitStatus ?? 1;
}

async function filesAmong(paths: readonly string[]): Promise<CommandRequest['files']> {
  const problems = new ProblemLog();
  const found = await findFiles(paths, problems, { note: (note) => console.error(`note: ${describeProblem(note)}`) });
  problems.refuseIfAny();
  return found.map(({ path, bytes }) => ({ name: path, bytes }));
}

async function follow(client: JobClient, submitted: CommandJob): Promise<CommandJob> {
  let bar: Progress | undefined;
  let printed = '';
  let warned = false;
  try {
    for (let job = submitted; ; job = await client.read(job.id)) {
      // A job that is tried again starts its text afresh.
      const news = job.stderr.startsWith(printed) ? job.stderr.slice(printed.length) : job.stderr;
      if (!printed.startsWith(job.stderr)) {
        bar?.stop();
        bar = undefined;
        process.stderr.write(news);
        printed = job.stderr;
      }
      if (hasEnded(job)) return job;
      if (job.progress) (bar ??= progressBar(job.progress.label)).update(job.progress.percent, 100);
      if (job.workers === 0 && !warned) console.error(NO_WORKER);
      warned = job.workers === 0;
    }
  } finally {
    bar?.stop();
  }
}
