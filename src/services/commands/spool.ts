import { createHash, randomUUID } from 'node:crypto';
import { type FileHandle, open, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const CHUNK_BYTES = 1 << 20;

/**
 * Holds an upload until it has all come, so that a slow sender keeps no transaction open. Its file has no name from the
 * start, so not even a killed server leaves it behind.
 */
export class Spool {
  bytes = 0;
  private readonly hash = createHash('sha256');

  private constructor(private readonly file: FileHandle) {}

  static async open(): Promise<Spool> {
    const path = join(tmpdir(), `groundrules-upload-${randomUUID()}`);
    const file = await open(path, 'wx+', 0o600);
    await rm(path);
    return new Spool(file);
  }

  async append(chunk: Buffer): Promise<void> {
    this.bytes += chunk.length;
    this.hash.update(chunk);
    await this.file.appendFile(chunk);
  }

  /** Of the bytes, and then of this text. */
  fingerprint(text: string): string {
    return this.hash.copy().update(text).digest('hex');
  }

  async *chunks(): AsyncIterable<Buffer> {
    for (let position = 0; position < this.bytes;) {
      const { buffer, bytesRead } = await this.file.read({ buffer: Buffer.allocUnsafe(CHUNK_BYTES), position });
      if (bytesRead === 0) throw new Error('The upload is shorter than what was received');
      position += bytesRead;
      yield buffer.subarray(0, bytesRead);
    }
  }

  close(): Promise<void> {
    return this.file.close();
  }
}
