import { createHash } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { basename } from 'node:path';
import type { Kind } from '../../core/facts/kinds';
import { readDataFile } from '../../formats/read-data-file';
import type { ReadOptions, ReadReporter, RecordBatch } from '../../formats/records';
import type { RevisionFile } from '../../store/revisions/revisions';
import type { Draft } from './draft';
import { type FoundFile, unreadable } from './find-files';

const HASH_CHUNK_BYTES = 1 << 20;

export type BatchSink = (batch: RecordBatch, file: number) => Promise<void>;

/** Reads a revision's data files, and keeps the record of them that is stored with it. */
export class FileReader {
  readonly records: RevisionFile[] = [];
  /** Whether a security may be missing only because its row could not be read. */
  securitiesInDoubt = false;

  constructor(
    private readonly draft: Draft,
    private readonly options: ReadOptions,
  ) {}

  async read(files: readonly FoundFile[], sink: BatchSink): Promise<void> {
    const { problems, listener, paths } = this.draft;
    const total = files.reduce((bytes, file) => bytes + file.bytes, 0);
    let done = 0;
    const reporter: ReadReporter = {
      error: (problem) => problems.add(problem),
      warning: (problem) => listener.warning?.(problem),
      note: (problem) => listener.note?.(problem),
      progress: (bytes) => listener.progress?.(Math.min((done += bytes), total), total),
    };
    for (const { path } of files) {
      const sha256 = await hashOf(path).catch((error: unknown) => problems.add(unreadable(path, error)));
      if (!sha256) continue;
      const file = paths.push(path) - 1;
      const problemsBefore = problems.count;
      const kinds = new Set<Kind>();
      let rows = 0;
      for await (const batch of readDataFile(path, this.options, reporter)) {
        kinds.add(batch.kind);
        rows += batch.rows.length;
        await sink(batch, this.draft.originOf(file, batch.sheet));
      }
      if (problems.count > problemsBefore && (kinds.size === 0 || kinds.has('securities')))
        this.securitiesInDoubt = true;
      this.records.push({ name: basename(path), sha256, kinds: [...kinds], rows });
    }
  }

  /** Reads the files that held prices once more, without reporting again what was reported. */
  async rereadPrices(sink: BatchSink): Promise<void> {
    const quiet: ReadReporter = { error() {}, warning() {}, note() {}, progress() {} };
    for (const [file, { kinds, sha256 }] of this.records.entries()) {
      if (!kinds.includes('prices')) continue;
      const path = this.draft.paths[file]!;
      for await (const batch of readDataFile(path, this.options, quiet)) {
        if (batch.kind === 'prices') await sink(batch, this.draft.originOf(file, batch.sheet));
      }
      if ((await hashOf(path)) === sha256) continue;
      this.draft.problems.add({ file: path, cause: 'The file changed while it was read.', remedy: 'Import it again.' });
    }
  }
}

async function hashOf(path: string): Promise<string> {
  const hash = createHash('sha256');
  for await (const chunk of createReadStream(path, { highWaterMark: HASH_CHUNK_BYTES })) hash.update(chunk as Buffer);
  return hash.digest('hex');
}
