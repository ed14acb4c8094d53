import { pipeline, Readable } from 'node:stream';
import { constants, createBrotliCompress, createGzip } from 'node:zlib';
import type { FastifyInstance } from 'fastify';
import { UserError } from '../../../core/errors';
import { textFrom } from '../../../services/export/csv-export';
import { findIndex } from '../../../services/indices/find-index';
import { VERSION } from '../../../services/installed-package';
import { Refusal } from '../../limits/refusal';
import { admitRequest } from '../admit-request';
import { acceptedEncoding, type Encoding } from '../encoding';
import type { Gateway } from '../gateway';
import { leavingOf } from '../leaving';
import { refusalOf } from '../mask-error';
import { entityTag, holds, varyBy } from '../send';
import { downloadOf, type DownloadRoute, type Piece } from './download-request';

const COMPRESSION_LEVEL = 2;

/** Serves exports and factsheets, charged as queries are. An export has no limit on size: it is never held whole. */
export function downloadRoute(app: FastifyInstance, gateway: Gateway): void {
  app.get<DownloadRoute>('/downloads/:code/:file', async (request, reply) => {
    const visit = await admitRequest(gateway, request);
    const { code, file } = request.params;
    const { order, disposition, headers } = downloadOf(request);
    const tag = entityTag([VERSION, visit.head.stamp, visit.scope, request.url].join('\n'));
    const caching = { etag: tag, 'cache-control': 'private, no-cache' };
    varyBy(reply, 'Authorization, Accept-Encoding');
    if (holds(request, tag)) return reply.code(304).headers(caching).send();

    const snapshot = await gateway.contextFor(visit).snapshot.knownAt(order.given.knownAt);
    await findIndex(snapshot, code).catch((error: unknown) => {
      throw error instanceof UserError ? new Refusal(404, error.code, error.message) : error;
    });
    // A caller whose budget is spent is turned away by `admitRequest`, before this first page is read.
    const leaving = leavingOf(reply);
    const read = (after?: string): Promise<Piece> =>
      gateway.offThread(visit, 'piece', { ...order, after }, { leaving, begun: after !== undefined });
    const first = await read();
    gateway.charge(visit, first.cost);
    Object.assign(request.note, { operation: file.split('.')[0], cost: first.cost });

    const encoding = acceptedEncoding(request.headers['accept-encoding']);
    if (encoding !== 'identity') reply.header('content-encoding', encoding);
    return reply
      .headers({
        ...caching,
        ...headers,
        'content-disposition': `${disposition}; filename="${code.replace(/[^\w.-]/g, '_')}-${file}"`,
        'groundrules-publication': snapshot.publication,
      })
      .send(compressed(Readable.from(pieces(first, read, gateway), { objectMode: false }), encoding));
  });
}

/** Each piece takes a turn on a thread, but a slow reader holds neither a turn nor a connection. */
async function* pieces(first: Piece, read: (after: string) => Promise<Piece>, gateway: Gateway): AsyncIterable<string> {
  try {
    yield* textFrom(first, read);
  } catch (error) {
    // This logs the fault. The connection is then cut, so that part of a file cannot pass for the whole.
    throw refusalOf(error, gateway.log);
  }
}

function compressed(source: Readable, encoding: Encoding): Readable {
  if (encoding === 'identity') return source;
  const packer =
    encoding === 'br'
      ? createBrotliCompress({ params: { [constants.BROTLI_PARAM_QUALITY]: COMPRESSION_LEVEL } })
      : createGzip({ level: COMPRESSION_LEVEL });
  // A fault at either end destroys both streams, and the reply hears of it from the packer.
  return pipeline(source, packer, () => {});
}
