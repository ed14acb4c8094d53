import { parentPort, workerData } from 'node:worker_threads';
import type { Command } from 'commander';
import { UserError } from '../../core/errors';
import { confineTo } from '../../formats/source/locate';
import type { CommandThreadData } from '../../services/commands/command';
import { saveFiles } from '../../services/commands/save-files';
import { writeOnce } from '../../store/commands/requests';
import { isUnreachable } from '../../store/connection/faults';
import { openStore } from '../../store/connection/open-store';
import { program } from '../program';
import { reportFailure } from '../report-failure';
import { inJob } from './in-job';

const FLAG_VALUES: Record<string, boolean> = { '': true, true: true, false: false };

/** A fault of the request is its result. A fault of the store is thrown, so that the job is tried again. */
async function run(job: CommandThreadData): Promise<void> {
  const store = await openStore();
  try {
    confineTo(await saveFiles(store, job));
    inJob.store = { ...store, aroundWrite: (transaction, work) => writeOnce(job.id, transaction, work) };
    let shown: number | undefined;
    inJob.progress = (label, done, total) => {
      const percent = Math.floor((100 * done) / (total || 1));
      if (percent !== shown) parentPort?.postMessage({ bar: { label, percent: (shown = percent) } });
    };
    inJob.stepAside = () => parentPort?.postMessage({ aside: true });
    try {
      const root = program();
      const command = root.commands.find((each) => each.name() === job.command) as Command;
      await root.parseAsync([job.command, ...argumentsOf(job, command)], { from: 'user' });
    } catch (error) {
      if (isUnreachable(error)) throw error;
      reportFailure(error);
    }
  } finally {
    await store.close();
  }
}

function argumentsOf({ fields, files }: CommandThreadData, command: Command): string[] {
  const flags: string[] = [];
  const operands = files.map(({ name }) => name);
  for (const [name, value] of fields) {
    const option = command.options.find(({ long }) => long === `--${name}` && name !== 'server');
    if (name === 'revision' && command.name() === 'revert') operands.push(value);
    else if (!option)
      throw badField(name, `is no flag of ${command.name()}. Send a file as a file part, with its name`);
    else if (option.required || (option.optional && value)) flags.push(`--${name}=${value}`);
    else if (!Object.hasOwn(FLAG_VALUES, value)) throw badField(name, `is "${value}". Give true or false`);
    else if (FLAG_VALUES[value]) flags.push(`--${name}`);
  }
  return [...flags, '--', ...operands];
}

function badField(name: string, fault: string): UserError {
  return new UserError('BAD_USER_INPUT', `The field "${name}" ${fault}.`);
}

// A rejection ends the thread, and reaches the worker as its error.
void run(workerData as CommandThreadData);
