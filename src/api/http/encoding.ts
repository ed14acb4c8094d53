import { promisify } from 'node:util';
import { brotliCompress, constants, gzip } from 'node:zlib';
import Negotiator from 'negotiator';

export type Encoding = 'br' | 'gzip' | 'identity';

export interface Encoded {
  readonly bytes: Buffer;
  readonly encoding: Encoding;
}

const PREFERRED: Encoding[] = ['br', 'gzip', 'identity'];
/** Anything smaller fits in one packet as it is. */
const SMALLEST_COMPRESSED = 1024;
// The higher levels take several times as long, to save a few per cent on rows of digits.
const GZIP = { level: 2 };
const BROTLI = { params: { [constants.BROTLI_PARAM_QUALITY]: 2 } };

export function acceptedEncoding(header: string | undefined): Encoding {
  if (!header) return 'identity';
  const accepted = new Negotiator({ headers: { 'accept-encoding': header } }).encodings(PREFERRED);
  return PREFERRED.find((encoding) => accepted.includes(encoding)) ?? 'identity';
}

export async function encode(bytes: Buffer, encoding: Encoding): Promise<Encoded> {
  if (encoding === 'identity' || bytes.length < SMALLEST_COMPRESSED) return { bytes, encoding: 'identity' };
  const packed = encoding === 'br' ? promisify(brotliCompress)(bytes, BROTLI) : promisify(gzip)(bytes, GZIP);
  return { bytes: await packed, encoding };
}
