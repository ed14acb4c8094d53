import type { FastifyInstance, FastifyRequest } from 'fastify';

/** How long a client has to send its headers, and then its body. */
const REQUEST_TIMEOUT_MS = 60_000;
/** Node has one limit for all requests, so it is the one that an upload needs. */
export const UPLOAD_TIMEOUT_MS = 3_600_000;

const timers = new WeakMap<FastifyRequest, NodeJS.Timeout>();

/** Drops a connection whose request is slow to arrive, unless its route has allowed that. */
export function limitSlowRequests(app: FastifyInstance): void {
  app.server.headersTimeout = REQUEST_TIMEOUT_MS;
  app.addHook('onRequest', (request, _, done) => {
    const { raw, headers } = request;
    if (headers['content-length'] ?? headers['transfer-encoding']) {
      const timer = setTimeout(() => raw.complete || raw.socket.destroy(), REQUEST_TIMEOUT_MS).unref();
      timers.set(request, timer);
      raw.once('close', () => clearTimeout(timer));
    }
    done();
  });
}

export function allowSlowBody(request: FastifyRequest): void {
  clearTimeout(timers.get(request));
}
