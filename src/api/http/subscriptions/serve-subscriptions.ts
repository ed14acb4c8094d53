import { type IncomingMessage, STATUS_CODES } from 'node:http';
import type { Duplex } from 'node:stream';
import type { FastifyInstance } from 'fastify';
import { handleProtocols } from 'graphql-ws';
import { Gauge, type Registry } from 'prom-client';
import { WebSocketServer } from 'ws';
import { Refusal } from '../../limits/refusal';
import { checkSite } from '../check-site';
import type { Gateway } from '../gateway';
import { maskErrors, refusalOf } from '../mask-error';
import { Connection, GOING_AWAY } from './connection';
import { SharedResults } from './shared-results';
import { SOCKET_LIMITS } from './socket-limits';

/** The graphql-ws endpoint, at /graphql. */
export function serveSubscriptions(app: FastifyInstance, gateway: Gateway, metrics: Registry): void {
  const sockets = new WebSocketServer({ noServer: true, handleProtocols, maxPayload: SOCKET_LIMITS.messageBytes });
  const connections = new Set<Connection>();
  const endpoint = { gateway, connections, shared: new SharedResults() };
  const pinger = setInterval(() => connections.forEach((one) => one.ping()), SOCKET_LIMITS.pingSeconds * 1000).unref();
  let stopWatching: (() => void) | undefined;
  let stopping = false;

  function check({ url, headers }: IncomingMessage): void {
    checkSite(headers, gateway.settings);
    if (url?.split('?')[0] !== '/graphql') throw new Refusal(404, 'NOT_FOUND', 'Open the WebSocket at /graphql.');
    if (stopping || connections.size >= SOCKET_LIMITS.connections) {
      throw new Refusal(503, 'TOO_MANY_CONNECTIONS', 'The server can take no more sockets now. Try again shortly.');
    }
  }

  function watchHead(): () => void {
    return gateway.store.head.onChange((head, previous) => {
      if (head.revocations !== previous.revocations) connections.forEach((one) => void one.recheckKey());
      if (head.stamp !== previous.stamp) void gateway.live.beat();
    });
  }

  app.server.on('upgrade', (request: IncomingMessage, stream: Duplex, head: Buffer) => {
    if (request.headers.upgrade?.toLowerCase() !== 'websocket') return declineUpgrade(app, request, stream, head);
    try {
      check(request);
    } catch (error) {
      return refuseUpgrade(stream, error, gateway);
    }
    sockets.handleUpgrade(request, stream, head, (socket) => {
      const connection = new Connection(socket, request, endpoint);
      connections.add(connection);
      stopWatching ??= watchHead();
      socket.once('close', () => {
        connections.delete(connection);
        if (connections.size > 0) return;
        stopWatching?.();
        stopWatching = undefined;
      });
    });
  });

  app.addHook('preClose', async () => {
    stopping = true;
    clearInterval(pinger);
    connections.forEach((one) => one.close(GOING_AWAY, 'The server is stopping.'));
    await new Promise((closed) => sockets.close(closed));
  });

  new Gauge({
    name: 'groundrules_websockets',
    help: 'Open WebSocket connections.',
    registers: [metrics],
    collect() {
      this.set(connections.size);
    },
  });
}

function refuseUpgrade(stream: Duplex, error: unknown, { log }: Gateway): void {
  const { status } = refusalOf(error, log);
  const body = JSON.stringify({ errors: maskErrors(error, log) });
  const headers = `connection: close\r\ncontent-type: application/json\r\ncontent-length: ${Buffer.byteLength(body)}`;
  stream.on('error', () => undefined);
  stream.end(`HTTP/1.1 ${status} ${STATUS_CODES[status]}\r\n${headers}\r\n\r\n${body}`, () => stream.destroy());
}

/**
 * Java's client and `curl --http2` offer an upgrade to HTTP/2 with an ordinary request, and Node hands every offer to
 * this listener. The request is put back without it, to be served as any other.
 */
function declineUpgrade({ server }: FastifyInstance, request: IncomingMessage, stream: Duplex, head: Buffer): void {
  const { method, url, httpVersion, headersDistinct } = request;
  const headers = Object.entries(headersDistinct)
    .filter(([name]) => name !== 'upgrade')
    .flatMap(([name, values = []]) => values.map((value) => `${name}: ${value}\r\n`));
  const start = Buffer.from(`${method} ${url} HTTP/${httpVersion}\r\n${headers.join('')}\r\n`, 'latin1');
  stream.unshift(Buffer.concat([start, head]));
  server.emit('connection', stream);
}
