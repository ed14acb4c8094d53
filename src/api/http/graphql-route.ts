import { type ApolloServer, HeaderMap, type HTTPGraphQLRequest } from '@apollo/server';
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { LRUCache } from 'lru-cache';
import { messageOf } from '../../core/errors';
import { Refusal } from '../limits/refusal';
import { admitRequest } from './admit-request';
import type { ApolloContext, Exchange } from './apollo';
import { acceptedEncoding, encode, type Encoded } from './encoding';
import type { Gateway, Visit } from './gateway';
import { leavingOf } from './leaving';
import { VERSION } from '../../services/installed-package';
import { entityTag, holds, sendEncoded, varyBy } from './send';

const CACHE_BYTES = 64 * 1024 * 1024;
const LARGEST_CACHED_BYTES = CACHE_BYTES / 4;
const BYTES_AN_ENTRY = 500;
/** A client may keep the answer, but must ask whether it still stands. */
const REVALIDATE = 'private, no-cache';

/** An answer as it goes on the wire. */
interface Ready extends Encoded {
  readonly type: string;
  readonly cost: number;
  readonly operationName?: string;
}

export function graphqlRoute(app: FastifyInstance, gateway: Gateway, apollo: ApolloServer<ApolloContext>): void {
  const cache = gateway.settings.cache ? responseCache() : undefined;

  async function answer(request: FastifyRequest, reply: FastifyReply): Promise<FastifyReply> {
    const visit = await admitRequest(gateway, request);
    const tag = tagOf(request, visit, gateway);
    varyBy(reply, 'Authorization, Accept, Accept-Encoding');
    // A tag is only ever given for an answer that cannot change, so a match needs nothing run.
    if (holds(request, tag)) return reply.code(304).headers({ etag: tag, 'cache-control': REVALIDATE }).send();

    const encoding = acceptedEncoding(request.headers['accept-encoding']);
    const cached = cache?.get(tag + encoding);
    if (cached) {
      gateway.charge(visit, cached.cost);
      Object.assign(request.note, { operation: cached.operationName, cost: cached.cost, cached: true });
      return sendEncoded(reply.headers({ etag: tag, 'cache-control': REVALIDATE }), cached.type, cached);
    }

    const exchange: Exchange = { visit, leaving: leavingOf(reply) };
    try {
      const {
        status = 200,
        headers,
        body,
      } = await apollo.executeHTTPGraphQLRequest({
        httpGraphQLRequest: checkedRequest(request, gateway),
        context: () => Promise.resolve(Object.assign(gateway.contextFor(visit), { exchange })),
      });
      if (body.kind !== 'complete') throw new Error('Apollo answered in parts.');
      const { approval, operationName, errors } = exchange;
      const type = headers.get('content-type') ?? 'application/json';
      const ready = {
        ...(await encode(Buffer.from(body.string), encoding)),
        type,
        cost: approval?.cost ?? 0,
        operationName,
      };
      Object.assign(request.note, {
        operation: operationName,
        cost: approval?.cost,
        code: errors?.[0]?.extensions?.code,
      });
      reply.code(status).headers(Object.fromEntries(headers));
      if (status === 200 && approval?.cacheable && !errors) {
        cache?.set(tag + encoding, ready);
        reply.headers({ etag: tag, 'cache-control': REVALIDATE });
      } else reply.header('cache-control', 'no-store');
      return sendEncoded(reply, type, ready);
    } finally {
      exchange.leave?.();
    }
  }

  app.route({ method: ['GET', 'POST', 'PUT', 'PATCH', 'DELETE'], url: '/graphql', handler: answer });
}

function responseCache(): LRUCache<string, Ready> {
  return new LRUCache({
    maxSize: CACHE_BYTES,
    maxEntrySize: LARGEST_CACHED_BYTES,
    // A short buffer can be a slice of a longer one, all of which it keeps alive.
    sizeCalculation: ({ bytes, operationName = '' }) => bytes.buffer.byteLength + operationName.length + BYTES_AN_ENTRY,
  });
}

/** Stands for all that an answer depends on: the release, the publication, the caller's scope and the request. */
function tagOf({ method, url, headers, body }: FastifyRequest, { head, scope }: Visit, { settings }: Gateway): string {
  const parts = [VERSION, settings.fictional, head.stamp, scope, method, url, headers.accept, body];
  return entityTag(parts.join('\n'));
}

/** The request as Apollo takes it, once its document has passed the limits. */
function checkedRequest({ method, url, headers, body: text }: FastifyRequest, gateway: Gateway): HTTPGraphQLRequest {
  const search = url.includes('?') ? url.slice(url.indexOf('?')) : '';
  const body = typeof text === 'string' ? parseBody(text) : undefined;
  const query = method === 'GET' ? new URLSearchParams(search).get('query') : body?.query;
  if (typeof query === 'string') gateway.documents.check(query);
  return { method, search, body, headers: new HeaderMap(headers.accept ? [['accept', headers.accept]] : []) };
}

function parseBody(text: string): { query?: unknown } | null {
  try {
    return JSON.parse(text) as { query?: unknown } | null;
  } catch (error) {
    throw new Refusal(400, 'BAD_REQUEST', `The body is not JSON: ${messageOf(error)}. Send {"query": "…"}.`);
  }
}
