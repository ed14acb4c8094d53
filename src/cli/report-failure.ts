import { UserError } from '../core/errors';
import { codeOf, storeFault } from '../store/connection/faults';

const FILE_REMEDIES: Record<string, string> = {
  EACCES: 'Check its permissions.',
  EISDIR: 'Name a file, not a folder.',
  ENOENT: 'Check the path.',
  ENOSPC: 'Free some disk space and run the command again.',
  ENOTDIR: 'Check the path.',
  EROFS: 'Choose a place that can be written to.',
};

/** An expected fault gets one sentence or two. Anything else is a bug, and gets its stack. */
export function reportFailure(error: unknown): void {
  process.exitCode = 1;
  const expected = error instanceof UserError ? error : storeFault(error);
  const remedy = FILE_REMEDIES[codeOf(error)];
  if (expected) console.error(`error: ${expected.message}`);
  else if (!(error instanceof Error)) console.error(`error: ${String(error)}`);
  // The stack alone: an error's other fields can hold connection settings.
  else console.error(remedy ? `error: ${error.message}. ${remedy}` : error.stack);
}

/** A reader such as `head` may leave early. The command still finishes its work, and its status says how that went. */
export function ignoreClosedPipe(error: unknown): void {
  if (codeOf(error) !== 'EPIPE') reportFailure(error);
}
