import { lstat, mkdir, mkdtemp, rename, rm, stat, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { UserError } from '../../core/errors';

export interface NamedText {
  /** The path within the folder. */
  readonly name: string;
  readonly text: string | AsyncIterable<string>;
}

/**
 * Writes every file aside, and moves them into the folder only once all are complete. So a failure leaves it as it
 * was, and whoever is watching it never sees part of a file. Returns their paths.
 */
export async function writeWholeFiles(
  folder: string,
  files: AsyncIterable<NamedText> | Iterable<NamedText>,
): Promise<string[]> {
  if ((await stat(folder).catch(() => undefined))?.isDirectory() === false)
    throw new UserError('CANNOT_WRITE', `${folder} is a file, and not a folder. Choose another with --out.`);
  await mkdir(folder, { recursive: true });
  const aside = await mkdtemp(join(folder, '.writing-'));
  try {
    const paths: string[] = [];
    for await (const { name, text } of files) {
      const path = join(folder, name);
      // Moving a file onto a link or a device would replace it, and not write to it.
      if ((await lstat(path).catch(() => undefined))?.isFile() === false)
        throw new UserError('CANNOT_WRITE', `${path} is not an ordinary file. Move it, or choose another --out.`);
      await writeFile(join(aside, String(paths.length)), text);
      paths.push(path);
    }
    for (const parent of new Set(paths.map(dirname))) await mkdir(parent, { recursive: true });
    for (const [at, path] of paths.entries()) await rename(join(aside, String(at)), path);
    return paths;
  } finally {
    await rm(aside, { recursive: true, force: true });
  }
}
