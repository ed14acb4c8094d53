import { once } from 'node:events';
import { createServer, type IncomingHttpHeaders, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';
import { Webhook } from 'standardwebhooks';

export interface Receiver {
  url: string;
  requests: { path?: string; headers: IncomingHttpHeaders; body: string }[];
  /** Every message so far, with its id. Throws if any is not signed with this secret. */
  verified(secret: string): any[];
  close(): Promise<unknown>;
}

/** A partner's endpoint, on loopback. `answer` is given the number of the request, from 1. */
export async function startReceiver(
  answer: (response: ServerResponse, count: number) => unknown = (response) => response.end(),
): Promise<Receiver> {
  const requests: Receiver['requests'] = [];
  const server = createServer((request, response) =>
    text(request).then(
      (body) => answer(response, requests.push({ path: request.url, headers: request.headers, body })),
      () => undefined,
    ),
  );
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/hook`,
    requests,
    verified: (secret) =>
      requests.map(({ headers, body }) => ({
        id: headers['webhook-id'],
        ...(new Webhook(secret).verify(body, headers as Record<string, string>) as object),
      })),
    close() {
      server.closeAllConnections();
      return once(server.close(), 'close');
    },
  };
}
