import { open } from 'node:fs/promises';
import { join } from 'node:path';
import { readUpload } from '../../store/commands/requests';
import type { Sql } from '../../store/connection/database';
import type { CommandThreadData } from './command';

/** Writes a request's files under their numbers. Returns each one's path by its name. */
export async function saveFiles(sql: Sql, { id, folder, files }: CommandThreadData): Promise<Map<string, string>> {
  const paths = new Map<string, string>();
  const chunks = readUpload(sql, id);
  let held: Buffer = Buffer.alloc(0);
  for (const [position, { name, bytes }] of files.entries()) {
    const path = join(folder, String(position));
    const file = await open(path, 'wx');
    try {
      for (let left = bytes; left > 0;) {
        if (held.length === 0) held = (await chunks.next()).value ?? missing(name);
        const part = held.subarray(0, left);
        await file.appendFile(part);
        [held, left] = [held.subarray(part.length), left - part.length];
      }
    } finally {
      await file.close();
    }
    paths.set(name, path);
  }
  return paths;
}

function missing(name: string): never {
  throw new Error(`the store no longer holds all of ${name}`);
}
