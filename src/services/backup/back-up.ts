import { randomBytes } from 'node:crypto';
import { open, rename, rm, stat } from 'node:fs/promises';
import { pipeline } from 'node:stream/promises';
import { messageOf, UserError } from '../../core/errors';
import { encodeBackup } from '../../store/backup/backup-file';
import { countHistory, dumpStore, type History } from '../../store/backup/dump-store';
import type { Database } from '../../store/database';

export interface BackupOptions {
  /** Replace the file if it exists. */
  readonly force?: boolean;
  readonly onProgress?: (done: number, total: number) => void;
}

/** Writes the whole store to one file, which takes its name only once it is complete and on disk. */
export async function backUp(
  database: Database,
  file: string,
  { force, onProgress }: BackupOptions = {},
): Promise<History & { bytes: number }> {
  await assertReplaceable(file, force);
  const draft = `${file}.${randomBytes(4).toString('hex')}.partial`;
  const handle = await open(draft, 'wx', 0o600).catch((error: unknown) => {
    const cause = /[A-Z]{4,}: [^,]+/.exec(messageOf(error))?.[0];
    throw new UserError('BAD_BACKUP_PATH', `${file} cannot be written (${cause}). Check its folder.`);
  });
  const output = handle.createWriteStream({ flush: true });
  try {
    const history = await database.transaction(async (transaction) => {
      await pipeline(encodeBackup(dumpStore(transaction, onProgress)), output);
      return countHistory(transaction);
    });
    await rename(draft, file);
    return { ...history, bytes: output.bytesWritten };
  } catch (error) {
    output.destroy();
    await rm(draft, { force: true });
    throw error;
  }
}

async function assertReplaceable(file: string, force?: boolean): Promise<void> {
  const existing = await stat(file).catch(() => undefined);
  if (existing && !existing.isFile()) {
    throw new UserError('BAD_BACKUP_PATH', `${file} is a folder or a device. Name a file to write the backup to.`);
  }
  if (existing?.size && !force) {
    throw new UserError('BAD_BACKUP_PATH', `${file} already exists. Choose another name, or replace it with --force.`);
  }
}
