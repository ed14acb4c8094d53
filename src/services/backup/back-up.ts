import { randomBytes } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { open, rename, rm, stat } from 'node:fs/promises';
import { pipeline } from 'node:stream/promises';
import { messageOf, UserError } from '../../core/errors';
import { decodeBackup, encodeBackup } from '../../store/backup/backup-file';
import { hasMilestone, type Milestone, milestonesOf } from '../../store/backup/backup-history';
import { countHistory, dumpStore, type History } from '../../store/backup/dump-store';
import type { Database } from '../../store/connection/database';

export interface BackupOptions {
  /** Replace the file if it exists, unless it is a backup of a history that this store does not have. */
  readonly force?: boolean;
  readonly onProgress?: (done: number, total: number) => void;
}

/** Writes the whole store to one file, which takes its name only once it is complete and on disk. */
export async function backUp(
  database: Database,
  file: string,
  { force, onProgress }: BackupOptions = {},
): Promise<History & { bytes: number }> {
  await assertReplaceable(database, file, force);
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

async function assertReplaceable(database: Database, file: string, force?: boolean): Promise<void> {
  const existing = await stat(file).catch(() => undefined);
  if (existing && !existing.isFile()) {
    throw new UserError('BAD_BACKUP_PATH', `${file} is a folder or a device. Name a file to write the backup to.`);
  }
  if (existing?.size && !force) {
    throw new UserError('BAD_BACKUP_PATH', `${file} already exists. Choose another name, or replace it with --force.`);
  }
  const lost = existing?.size ? await wouldLose(database, file) : undefined;
  if (!lost) return;
  const { revisions } = await countHistory(database);
  throw new UserError(
    'BAD_BACKUP_PATH',
    `${file} was not replaced. It holds ${lost.table.slice(0, -1)} ${lost.id}, of ${lost.at.slice(0, 16)} UTC, which this store ` +
      `does not have: this store is ${revisions === 0 ? 'empty' : 'another one, or an older copy'}. Check the working folder, ` +
      'GROUNDRULES_HOME and DATABASE_URL. If this is the store that you meant, choose another name or delete the file.',
  );
}

/** Some history that the file has and the store has not. */
async function wouldLose(database: Database, file: string): Promise<Milestone | undefined> {
  try {
    for await (const milestone of milestonesOf(decodeBackup(createReadStream(file), file))) {
      if (!(await hasMilestone(database, milestone))) return milestone;
    }
  } catch (error) {
    // What is no backup, or is damaged, could not be restored, so nothing is lost with it.
    if (!(error instanceof UserError && error.code === 'BAD_BACKUP')) throw error;
  }
  return undefined;
}
