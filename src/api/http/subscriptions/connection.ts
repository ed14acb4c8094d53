import type { IncomingMessage } from 'node:http';
import { setImmediate } from 'node:timers/promises';
import type { ExecutionArgs, GraphQLError } from 'graphql';
import { CloseCode, makeServer, type SubscribePayload } from 'graphql-ws';
import type { WebSocket } from 'ws';
import { overLimit } from '../../limits/refusal';
import { bearerToken } from '../callers';
import type { Gateway, Visit } from '../gateway';
import { refusalOf } from '../mask-error';
import type { SharedResults } from './shared-results';
import { SOCKET_LIMITS } from './socket-limits';
import { socketErrors, SocketOperation } from './socket-operation';

export const GOING_AWAY = 1001;
const POLICY_VIOLATION = 1008;
const TRY_AGAIN_LATER = 1013;
/** The protocol allows 123 bytes. */
const LONGEST_REASON = 120;

export interface Endpoint {
  readonly gateway: Gateway;
  readonly shared: SharedResults;
  readonly connections: ReadonlySet<Connection>;
}

/** One client's socket, speaking the graphql-ws protocol. */
export class Connection {
  /** Whose it is, once it has been admitted. */
  account: string | undefined;
  private token: string | undefined;
  private readonly address: string;
  /** Counted here and not by id, since a client can cancel an operation and reuse its id while it is still at work. */
  private readonly running = new Map<SubscribePayload, SocketOperation | undefined>();
  private readonly byArgs = new WeakMap<ExecutionArgs, SocketOperation>();
  private answered = true;

  constructor(
    private readonly socket: WebSocket,
    request: IncomingMessage,
    private readonly endpoint: Endpoint,
  ) {
    this.address = request.socket.remoteAddress ?? '';
    const operationOf = (args: ExecutionArgs): SocketOperation => this.byArgs.get(args) as SocketOperation;
    const closed = makeServer({
      onConnect: ({ connectionParams }) =>
        this.admit(authorizationIn(connectionParams) ?? request.headers.authorization),
      onSubscribe: (_, __, payload) => this.approve(payload),
      execute: (args) =>
        operationOf(args)
          .execute()
          .catch((error: unknown) => ({ errors: socketErrors(error, endpoint.gateway) })),
      subscribe: (args) => operationOf(args).subscribe(endpoint.shared),
      onComplete: (_, __, payload) => void this.running.delete(payload),
      onError: (_, __, payload, errors) => {
        const fault = this.running.get(payload)?.fault;
        return (fault ? socketErrors(fault, endpoint.gateway) : errors).map((error) => error.toJSON());
      },
    }).opened(
      {
        protocol: socket.protocol,
        send: (text) => this.send(text),
        close: (code, reason) => this.close(code, reason),
        onMessage: (handle) =>
          socket.on('message', (data) => {
            if (socket.readyState === socket.OPEN) handle(String(data)).catch((error: unknown) => this.refuse(error));
          }),
      },
      undefined,
    );
    // ws closes the socket itself after a broken or oversized frame.
    socket.on('error', () => undefined);
    socket.on('pong', () => (this.answered = true));
    socket.on('ping', () => this.checkBuffer());
    socket.once('close', (code, reason) => {
      for (const operation of this.running.values()) void operation?.stop();
      void closed(code, String(reason));
    });
  }

  /** Closes the socket if its key has been revoked, or if that cannot be told. */
  async recheckKey(): Promise<void> {
    if (this.token !== undefined) await this.authenticate().catch((error: unknown) => this.refuse(error));
  }

  ping(): void {
    if (this.answered) this.socket.ping();
    else this.socket.terminate();
    this.answered = false;
  }

  /** Nothing more is sent or read from this moment, whether or not the client answers. */
  close(code?: number, reason = ''): void {
    if (this.socket.readyState !== this.socket.OPEN) return;
    this.socket.close(code, reason.replace(/[^ -~]/g, '?').slice(0, LONGEST_REASON));
    const deadline = setTimeout(() => this.socket.terminate(), SOCKET_LIMITS.closeSeconds * 1000);
    this.socket.once('close', () => clearTimeout(deadline));
  }

  private async admit(authorization: string | undefined): Promise<void> {
    this.token = bearerToken(authorization);
    const visit = await this.authenticate();
    const { gateway, connections } = this.endpoint;
    gateway.chargeRequest(visit);
    const most = SOCKET_LIMITS.connectionsOfOneCaller;
    if ([...connections].filter(({ account }) => account === visit.account.id).length >= most) {
      throw overLimit('TOO_MANY_CONNECTIONS', most, `One caller may hold ${most} sockets. Share one, or close some.`);
    }
    this.account = visit.account.id;
  }

  private async approve(payload: SubscribePayload): Promise<ExecutionArgs | GraphQLError[]> {
    const { gateway } = this.endpoint;
    try {
      const most = SOCKET_LIMITS.operations;
      // One that the message before this cancelled has not yet wound up.
      if (this.running.size >= most) await setImmediate();
      if (this.running.size >= most) {
        const message = `A socket may hold ${most} operations at once. End some, or ask for several indices in one.`;
        throw overLimit('TOO_MANY_SUBSCRIPTIONS', most, message);
      }
      this.running.set(payload, undefined);
      const operation = await SocketOperation.approve(gateway, await this.authenticate(), payload);
      this.running.set(payload, operation);
      this.byArgs.set(operation.args, operation);
      return operation.args;
    } catch (error) {
      this.running.delete(payload);
      return socketErrors(error, gateway);
    }
  }

  private authenticate(): Promise<Visit> {
    return this.endpoint.gateway.authenticate(this.token, this.address);
  }

  private refuse(error: unknown): void {
    const { status, message } = refusalOf(error, this.endpoint.gateway.log);
    this.close(status === 401 ? CloseCode.Forbidden : TRY_AGAIN_LATER, message);
  }

  /** Resolves when the system has taken the message, which for a client that is not reading is never. */
  private send(text: string): Promise<void> {
    this.checkBuffer();
    return new Promise((sent) => this.socket.send(text, () => sent()));
  }

  private checkBuffer(): void {
    if (this.socket.bufferedAmount > SOCKET_LIMITS.bufferedBytes) this.close(POLICY_VIOLATION, 'Too much is unread.');
  }
}

/** A browser cannot give a socket headers, so clients put this one in the first message. */
function authorizationIn(params: Readonly<Record<string, unknown>> = {}): string | undefined {
  const { headers } = params;
  const entries = Object.entries({ ...(typeof headers === 'object' && headers), ...params });
  const value = entries.find(([name]) => name.toLowerCase() === 'authorization')?.[1];
  return typeof value === 'string' ? value : undefined;
}
