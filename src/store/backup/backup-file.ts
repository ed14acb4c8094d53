/**
 * A backup is a gzip stream: a signature line, then frames. A frame is a line, `<type> <bytes>`, and that many bytes.
 * The first is a `header`. Each `table` is followed by its `rows`, in COPY's text format. The last is `sha256`, the
 * digest of all that came before it.
 */
import { createHash } from 'node:crypto';
import { pipeline, type Readable } from 'node:stream';
import { createGunzip, createGzip } from 'node:zlib';
import { UserError } from '../../core/errors';
import { codeOf } from '../connection/faults';
import { ByteReader } from './byte-reader';
import type { Table } from './catalogue';

export interface Header {
  readonly createdAt: string;
  readonly migrations: readonly string[];
}

export type Frame =
  | { readonly type: 'header'; readonly content: Header }
  | { readonly type: 'table'; readonly content: Table }
  | { readonly type: 'rows'; readonly content: Buffer };

const SIGNATURE = 'groundrules backup';
const FORMAT = 1;

const MAX_FRAME_BYTES = 1 << 20;
const CHUNK_BYTES = 1 << 18;
/** Higher levels save little on rows of figures, and take several times as long. */
const COMPRESSION_LEVEL = 3;

/** A fault anywhere in a pipeline also destroys its last stream, whose reader then sees it. */
function reportedDownstream(): void {}

export function encodeBackup(frames: AsyncIterable<Frame>): Readable {
  const gzip = createGzip({ level: COMPRESSION_LEVEL, chunkSize: CHUNK_BYTES });
  return pipeline(withDigest(framed(frames)), gzip, reportedDownstream);
}

function frame(type: string, bytes: Buffer): Buffer {
  return Buffer.concat([Buffer.from(`${type} ${bytes.length}\n`), bytes]);
}

async function* framed(frames: AsyncIterable<Frame>): AsyncGenerator<Buffer> {
  yield Buffer.from(`${SIGNATURE} ${FORMAT}\n`);
  for await (const { type, content } of frames) {
    if (type !== 'rows') yield frame(type, Buffer.from(`${JSON.stringify(content)}\n`));
    else {
      for (let start = 0; start < content.length; start += MAX_FRAME_BYTES) {
        yield frame(type, content.subarray(start, start + MAX_FRAME_BYTES));
      }
    }
  }
}

async function* withDigest(chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  const hash = createHash('sha256');
  for await (const chunk of chunks) {
    hash.update(chunk);
    yield chunk;
  }
  yield frame('sha256', Buffer.from(`${hash.digest('hex')}\n`));
}

/** Throws before it ends unless the whole file is sound. `name` is the file's, for messages. */
export async function* decodeBackup(file: Readable, name: string): AsyncGenerator<Frame> {
  const stream = pipeline(file, createGunzip({ chunkSize: CHUNK_BYTES }), reportedDownstream);
  const reader = new ByteReader(stream[Symbol.asyncIterator]());
  const refuse = (fault: string): UserError => new UserError('BAD_BACKUP', `${name} ${fault} Nothing was restored.`);
  const foreign = refuse(
    'is not a groundrules backup, or its start is damaged. Name a file from `groundrules backup`.',
  );
  const damaged = refuse('is damaged or cut short. Copy it again, or use another backup.');
  let fault = foreign;
  try {
    const [signature, format] = await reader.line();
    if (signature !== SIGNATURE) throw foreign;
    if (format !== FORMAT) throw refuse('was written by a newer release of groundrules. Upgrade groundrules.');
    fault = damaged;
    for (;;) {
      const digest = reader.digest();
      const [type, length] = await reader.line();
      if (length > MAX_FRAME_BYTES) throw damaged;
      const bytes = await reader.bytes(length);
      if (type === 'rows') yield { type, content: bytes };
      else if (type === 'header' || type === 'table') yield { type, content: JSON.parse(bytes.toString()) };
      else if (type === 'sha256' && bytes.toString() === `${digest}\n` && (await reader.atEnd())) return;
      else throw damaged;
    }
  } catch (error) {
    // zlib holds back what it has unpacked when it meets a fault, so a small damaged file never shows its signature.
    const unpacking = codeOf(error).startsWith('Z_');
    if (unpacking) throw (error as Error).message === 'incorrect header check' ? fault : damaged;
    throw error instanceof SyntaxError ? fault : error;
  } finally {
    stream.destroy();
  }
}
