import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import { UserError } from '../../core/errors';
import { decodeBackup, type Frame, type Header } from '../../store/backup/backup-file';
import { countHistory, type History } from '../../store/backup/dump-store';
import { assertEmpty, loadStore } from '../../store/backup/load-store';
import type { Database } from '../../store/connection/database';
import { asWriter } from '../../store/connection/writer';
import { migrationsAfter } from '../../store/schema/migrate';
import { type MigrationClass, MIGRATIONS } from '../../store/schema/migrations';
import { readReceivers } from '../../store/webhooks/receivers';

export interface RestoreOptions {
  readonly onProgress?: (done: number, total: number) => void;
  readonly onWait?: () => void;
  /** Those that the store has been through. */
  readonly migrations?: readonly MigrationClass[];
}

export interface Restored extends History {
  readonly createdAt: string;
  /** Tables that someone kept beside the store's own. */
  readonly skippedTables: readonly string[];
  /** Webhook receivers, which will be told of this store's publications too. */
  readonly receivers: number;
}

/** Loads a backup into an empty store, whole or not at all. */
export async function restore(
  database: Database,
  file: string,
  { onProgress, onWait, migrations = MIGRATIONS }: RestoreOptions = {},
): Promise<Restored> {
  const stats = await stat(file).catch(() => undefined);
  if (!stats?.isFile()) throw new UserError('BAD_BACKUP', `There is no file at ${file}. Check the path.`);
  await assertEmpty(database);
  const header = await verify(file);
  const pending = migrationsAfter(header.migrations, migrations, file);
  const applied = migrations.filter((migration) => !pending.includes(migration));
  return asWriter(
    database,
    async (transaction) => {
      const input = createReadStream(file);
      const frames = decodeBackup(input, file);
      const next = (): Promise<IteratorResult<Frame>> => {
        onProgress?.(input.bytesRead, stats.size);
        return frames.next();
      };
      try {
        const skippedTables = await loadStore(transaction, { next }, { applied, pending });
        const receivers = (await readReceivers(transaction)).length;
        return { ...(await countHistory(transaction)), createdAt: header.createdAt, skippedTables, receivers };
      } finally {
        input.destroy();
      }
    },
    onWait,
  );
}

/** Reads the file through first, so that damage is reported as damage and not as a row that will not load. */
async function verify(file: string): Promise<Header> {
  let header: Header | undefined;
  for await (const frame of decodeBackup(createReadStream(file), file)) {
    if (frame.type === 'header') header = frame.content;
  }
  if (!header) throw new UserError('BAD_BACKUP', `${file} has no header. Use another backup.`);
  return header;
}
