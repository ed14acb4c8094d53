import { createReadStream } from 'node:fs';
import { pipeline } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { messageOf } from '../../core/errors';
import { FileFault } from '../file-report';
import { MAX_PACKING_RATIO, MAX_UNPACKED_BYTES, PACKING_RATIO_FROM_BYTES } from '../limits';
import { locate } from './locate';
import type { OnBytes } from './sheet';

const CHUNK_BYTES = 64 * 1024;

/** A file's content, unpacked if it is gzipped. */
export async function* readBytes(path: string, gzipped: boolean, onBytes?: OnBytes): AsyncIterable<Buffer> {
  const file = createReadStream(locate(path), { highWaterMark: CHUNK_BYTES });
  // An error in either stream reaches the loop below, so the callback has nothing to do.
  const gunzip = gzipped ? pipeline(file, createGunzip({ chunkSize: CHUNK_BYTES }), () => {}) : undefined;
  let reported = 0;
  let unpacked = 0;
  try {
    for await (const chunk of (gunzip ?? file) as AsyncIterable<Buffer>) {
      unpacked += chunk.length;
      if (gunzip) checkUnpackedSize(gunzip.bytesWritten, unpacked, MAX_UNPACKED_BYTES);
      const read = gunzip ? file.bytesRead : unpacked;
      onBytes?.(read - reported);
      reported = read;
      yield chunk;
    }
  } catch (error) {
    if (!(error as NodeJS.ErrnoException).code?.startsWith('Z_')) throw error;
    const cause = `The gzip data is damaged or cut off (${messageOf(error)}).`;
    throw new FileFault({ cause, remedy: 'Fetch or pack the file again.' });
  } finally {
    file.destroy();
  }
}

export function checkUnpackedSize(packed: number, unpacked: number, limit: number): void {
  const remedy = 'If it is real data, import it as plain CSV.';
  if (unpacked > limit) {
    throw new FileFault({ cause: `The file unpacks to more than the limit of ${limit / 2 ** 20} MiB.`, remedy });
  }
  if (unpacked > PACKING_RATIO_FROM_BYTES && unpacked > packed * MAX_PACKING_RATIO) {
    const cause = `The file unpacks to more than the limit of ${MAX_PACKING_RATIO} times its size.`;
    throw new FileFault({ cause, remedy });
  }
}
