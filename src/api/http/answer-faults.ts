import type { FastifyError, FastifyInstance } from 'fastify';
import Negotiator from 'negotiator';
import { grouped, Refusal } from '../limits/refusal';
import type { Gateway } from './gateway';
import { maskErrors, refusalOf } from './mask-error';

const MEDIA_TYPES = ['application/json; charset=utf-8', 'application/graphql-response+json; charset=utf-8'];

/** Whatever a route throws is answered in the shape of a GraphQL response. */
export function answerFaults(app: FastifyInstance, { log, settings }: Gateway): void {
  app.setNotFoundHandler(() => {
    throw new Refusal(404, 'NOT_FOUND', 'There is nothing at this address. The API is at /graphql.');
  });
  app.setErrorHandler((error: FastifyError, request, reply) => {
    const refusal = unreadable(error, settings.limits.maxBody) ?? refusalOf(error, log);
    request.note.code = refusal.code;
    return reply
      .code(refusal.status)
      .headers({ ...refusal.details.headers, 'cache-control': 'no-store' })
      .type(new Negotiator(request).mediaType(MEDIA_TYPES) ?? 'application/json')
      .send(JSON.stringify({ errors: maskErrors(refusal, log) }));
  });
}

/** Fastify's own refusals, of a request that it could not read. */
function unreadable({ statusCode, message }: FastifyError, maxBody: number): Refusal | undefined {
  if (statusCode === 413) {
    const advice = `The body is over ${grouped(maxBody)} bytes. Split it into several requests.`;
    return new Refusal(413, 'BODY_TOO_LARGE', advice, { extensions: { limit: maxBody } });
  }
  if (statusCode === 415) return new Refusal(415, 'BAD_REQUEST', 'Send JSON, with "Content-Type: application/json".');
  return statusCode && statusCode < 500 ? new Refusal(statusCode, 'BAD_REQUEST', message) : undefined;
}
