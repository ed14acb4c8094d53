import type { FastifyRequest } from 'fastify';
import { bearerToken } from './callers';
import type { Gateway, Visit } from './gateway';

/** The first step of any route that serves data. A Refusal thrown from a route becomes its response. */
export async function admitRequest(gateway: Gateway, request: FastifyRequest): Promise<Visit> {
  const visit = await gateway.authenticate(bearerToken(request.headers.authorization), request.ip);
  request.note.key = visit.keyId;
  gateway.chargeRequest(visit);
  return visit;
}
