import { createHash } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { basename } from 'node:path';
import type { Kind } from '../../core/facts/kinds';
import type { Claim } from '../../formats/claims';
import { securityInName } from '../../formats/file-name';
import { readDataFile } from '../../formats/read-data-file';
import type { ReadOptions, ReadReporter, RecordBatch } from '../../formats/records';
import { locate } from '../../formats/source/locate';
import type { RevisionFile } from '../../store/import/revisions';
import { knownSecurities } from '../../store/import/staged-securities';
import type { Draft } from './draft';
import { type FoundFile, unreadable } from './find-files';

const HASH_CHUNK_BYTES = 1 << 20;

export type BatchSink = (batch: RecordBatch, file: number) => Promise<void>;

/** With the position of the file that it came from. */
export type FromFile<Item> = Item & { readonly file: number };

interface OpenedFile {
  readonly path: string;
  readonly file: number;
  readonly sha256: string;
  options: ReadOptions;
}

/** Reads a revision's data files, and keeps the record of them that is stored with it. */
export class FileReader {
  readonly records: RevisionFile[] = [];
  readonly claims: FromFile<Claim>[] = [];
  /** Whether a security may be missing only because its row could not be read. */
  securitiesInDoubt = false;
  private readonly opened: OpenedFile[] = [];
  /** The securities that are stored, or in the files read so far. */
  private readonly ids = new Set<string>();

  constructor(
    private readonly draft: Draft,
    private readonly options: ReadOptions & { readonly strict?: boolean },
  ) {}

  /** `createSecurities` gives the ids of any that the files imply, once all that name their own have been read. */
  async read(files: readonly FoundFile[], sink: BatchSink, createSecurities?: () => Promise<string[]>): Promise<void> {
    const { problems, listener, paths, sql } = this.draft;
    const total = files.reduce((bytes, file) => bytes + file.bytes, 0);
    let done = 0;
    const progress = (bytes: number): void => listener.progress?.(Math.min((done += bytes), total), total);
    for (const { security } of await knownSecurities(sql)) this.ids.add(security);
    const waiting: OpenedFile[] = [];
    for (const { path } of files) {
      const sha256 = await hashOf(path).catch((error: unknown) => problems.add(unreadable(path, error)));
      if (!sha256) continue;
      const opened = { path, sha256, file: paths.push(path) - 1, options: this.options };
      this.opened.push(opened);
      await this.readOne(opened, sink, progress, () => void waiting.push(opened));
    }
    for (const id of (await createSecurities?.()) ?? []) this.ids.add(id);
    // A file may be named after its security, and that may have come in a later file.
    for (const opened of waiting) {
      const security = this.options.security === undefined ? securityInName(opened.path, this.ids) : undefined;
      if (security) {
        opened.options = { ...this.options, security };
        listener.note?.({ file: opened.path, cause: `Its security is taken from its name: ${security}.` });
      }
      await this.readOne(opened, sink, progress);
    }
  }

  /** Reads the files that held prices once more, without reporting again what was reported. */
  async rereadPrices(sink: BatchSink): Promise<void> {
    const quiet: ReadReporter = { error() {}, warning() {}, note() {}, progress() {} };
    for (const { path, file, sha256, options } of this.opened) {
      if (!this.records[file]!.kinds.includes('prices')) continue;
      for await (const batch of readDataFile(path, options, quiet)) {
        if (batch.kind === 'prices') await sink(batch, this.draft.originOf(file, batch.sheet));
      }
      if ((await hashOf(path)) === sha256) continue;
      this.draft.problems.add({ file: path, cause: 'The file changed while it was read.', remedy: 'Import it again.' });
    }
  }

  private async readOne(
    { path, file, sha256, options }: OpenedFile,
    sink: BatchSink,
    progress: (bytes: number) => void,
    putOff?: () => void,
  ): Promise<void> {
    const { problems, listener } = this.draft;
    const reporter: ReadReporter = {
      error: (problem) => problems.add(problem),
      warning: (problem) => listener.warning?.(problem),
      doubt: (problem) => (this.options.strict ? problems.add(problem) : listener.warning?.(problem)),
      claim: (claim, sheet) => void this.claims.push({ ...claim, file: this.draft.originOf(file, sheet) }),
      note: (problem) => listener.note?.(problem),
      progress,
    };
    const problemsBefore = problems.count;
    const kinds = new Set<Kind>();
    let rows = 0;
    for await (const batch of readDataFile(path, { ...options, putOff }, reporter)) {
      kinds.add(batch.kind);
      rows += batch.rows.length;
      if (batch.kind === 'securities')
        for (const row of batch.rows) this.ids.add(row[batch.columns.indexOf('security')]!);
      await sink(batch, this.draft.originOf(file, batch.sheet));
    }
    if (problems.count > problemsBefore && (kinds.size === 0 || kinds.has('securities'))) this.securitiesInDoubt = true;
    this.records[file] = { name: basename(path), sha256, kinds: [...kinds], rows };
  }
}

async function hashOf(path: string): Promise<string> {
  const hash = createHash('sha256');
  for await (const chunk of createReadStream(locate(path), { highWaterMark: HASH_CHUNK_BYTES }))
    hash.update(chunk as Buffer);
  return hash.digest('hex');
}
