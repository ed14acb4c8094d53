import { readdir, realpath, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { messageOf } from '../../core/errors';
import { compareText } from '../../core/values/order';
import { isDataFile, isStooqText } from '../../formats/read-data-file';
import { locate } from '../../formats/source/locate';
import type { ProblemLog } from './problem-log';
import type { ChangeListener } from './types';

export interface FoundFile {
  readonly path: string;
  readonly bytes: number;
}

export function isDefinitionFile(path: string): boolean {
  return /\.ya?ml$/i.test(path);
}

/** The files named, and those in the folders named, each once and in the order of their paths. */
export async function findFiles(
  paths: readonly string[],
  problems: ProblemLog,
  listener: ChangeListener,
): Promise<FoundFile[]> {
  const found: FoundFile[] = [];
  const seen = new Set<string>();

  async function visit(path: string, named: boolean): Promise<void> {
    const entry = await stat(locate(path));
    const wanted =
      entry.isDirectory() ||
      named ||
      isDefinitionFile(path) ||
      isDataFile(path) ||
      (entry.isFile() && (await isStooqText(path)));
    if (!wanted) return listener.note?.({ file: path, cause: 'Ignored: it is neither a data file nor a definition.' });
    if (!entry.isDirectory() && !entry.isFile()) {
      return problems.add({ file: path, cause: 'This is not an ordinary file.', remedy: 'Save it as one first.' });
    }
    // A link can lead back to a folder above it, or to a file that is already listed.
    const real = await realpath(locate(path));
    if (seen.has(real)) return;
    seen.add(real);
    if (entry.isFile()) return void found.push({ path, bytes: entry.size });
    const names = (await readdir(path)).filter((name) => !name.startsWith('.')).sort(compareText);
    for (const name of names) await tryVisit(join(path, name), false);
  }

  async function tryVisit(path: string, named: boolean): Promise<void> {
    try {
      await visit(path, named);
    } catch (error) {
      problems.add(unreadable(path, error));
    }
  }

  for (const path of paths.toSorted(compareText)) await tryVisit(path, true);
  if (found.length === 0 && problems.count === 0) {
    for (const file of paths) {
      problems.add({ file, cause: 'This folder holds no data file or definition.', remedy: 'Check the path.' });
    }
  }
  return found.sort((a, b) => compareText(a.path, b.path));
}

/** Describes a failure of the file system, and rethrows anything else. */
export function unreadable(file: string, error: unknown): { file: string; cause: string; remedy: string } {
  const { code, syscall } = error as NodeJS.ErrnoException;
  if (!syscall) throw error;
  if (code === 'ENOENT') return { file, cause: 'There is no such file or folder.', remedy: 'Check the path.' };
  return { file, cause: `It cannot be read (${messageOf(error)}).`, remedy: 'Check the path and its permissions.' };
}
