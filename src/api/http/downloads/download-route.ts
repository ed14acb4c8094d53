import { pipeline, Readable } from 'node:stream';
import { constants, createBrotliCompress, createGzip } from 'node:zlib';
import type { FastifyInstance } from 'fastify';
import { UserError } from '../../../core/errors';
import { EXPORT_PAGE_ROWS } from '../../../services/export/csv-export';
import { findIndex } from '../../../services/indices/find-index';
import { VERSION } from '../../../services/installed-package';
import { Refusal } from '../../limits/refusal';
import { admitRequest } from '../admit-request';
import { acceptedEncoding, type Encoding } from '../encoding';
import type { Gateway } from '../gateway';
import { refusalOf } from '../mask-error';
import { entityTag, holds, varyBy } from '../send';
import { downloadOf, type DownloadRoute, type Opened } from './download-request';

/** What a page of rows can weigh in the server's workload: about its number of values. */
const PAGE_COST = EXPORT_PAGE_ROWS * 20;
const COMPRESSION_LEVEL = 2;

/** Serves exports and factsheets, charged as queries are. An export has no limit on size: it is never held whole. */
export function downloadRoute(app: FastifyInstance, gateway: Gateway): void {
  app.get<DownloadRoute>('/downloads/:code/:file', async (request, reply) => {
    const visit = await admitRequest(gateway, request);
    const { code, file } = request.params;
    const { open, disposition, headers, knownAt } = downloadOf(request);
    const tag = entityTag([VERSION, visit.head.stamp, visit.scope, request.url].join('\n'));
    const caching = { etag: tag, 'cache-control': 'private, no-cache' };
    varyBy(reply, 'Authorization, Accept-Encoding');
    if (holds(request, tag)) return reply.code(304).headers(caching).send();

    const snapshot = await gateway.contextFor(visit).snapshot.knownAt(knownAt);
    const index = await findIndex(snapshot, code).catch((error: unknown) => {
      throw error instanceof UserError ? new Refusal(404, error.code, error.message) : error;
    });
    // A caller whose budget is spent is turned away by `admitRequest`, before this first page is read.
    const opened = await inTurn(gateway, () => open(index, gateway.settings));
    gateway.charge(visit, opened.cost);
    Object.assign(request.note, { operation: file.split('.')[0], cost: opened.cost });

    const encoding = acceptedEncoding(request.headers['accept-encoding']);
    if (encoding !== 'identity') reply.header('content-encoding', encoding);
    return reply
      .headers({
        ...caching,
        ...headers,
        'content-disposition': `${disposition}; filename="${code.replace(/[^\w.-]/g, '_')}-${file}"`,
        'groundrules-publication': snapshot.publication,
      })
      .send(compressed(Readable.from(pieces(opened, gateway), { objectMode: false }), encoding));
  });
}

/** A page takes its turn among the heavy queries, but a slow reader holds neither a turn nor a connection. */
async function inTurn<Result>(gateway: Gateway, work: () => Promise<Result>): Promise<Result> {
  const leave = await gateway.workload.enter(PAGE_COST);
  return work().finally(leave);
}

async function* pieces(file: Opened, gateway: Gateway): AsyncIterable<string> {
  const text = file.text()[Symbol.asyncIterator]();
  try {
    for (;;) {
      const piece = await inTurn(gateway, () => text.next());
      if (piece.done) return;
      yield piece.value;
    }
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
