import { hash } from 'node:crypto';
import type { FastifyReply, FastifyRequest } from 'fastify';
import type { Encoded } from './encoding';

/** Weak, since the same answer is sent in several encodings. */
export function entityTag(content: string | Buffer): string {
  return `W/"${hash('sha256', content, 'base64url')}"`;
}

/** Whether the client already holds the answer with this tag. */
export function holds(request: FastifyRequest, tag: string): boolean {
  return request.headers['if-none-match']?.includes(tag.slice('W/'.length)) ?? false;
}

export function sendEncoded(reply: FastifyReply, type: string, { bytes, encoding }: Encoded): FastifyReply {
  if (encoding !== 'identity') reply.header('content-encoding', encoding);
  return reply.header('content-type', type).send(bytes);
}

/** Adds to Vary, which the CORS rules may have begun. */
export function varyBy(reply: FastifyReply, headers: string): void {
  const earlier = reply.getHeader('vary');
  reply.header('vary', earlier ? `${String(earlier)}, ${headers}` : headers);
}
