import { type AddressInfo, isIPv6 } from 'node:net';
import cors from '@fastify/cors';
import fastify, { type FastifyInstance } from 'fastify';
import pino, { type Logger } from 'pino';
import { Registry } from 'prom-client';
import { messageOf, UserError } from '../../core/errors';
import { LiveService } from '../../services/live/live-service';
import { ServingStore } from '../../services/serving/serving-store';
import { buildApiSchema } from '../schema/build-schema';
import { answerFaults } from './answer-faults';
import { startApollo } from './apollo';
import { checkSite } from './check-site';
import { downloadRoute } from './downloads/download-route';
import { Gateway } from './gateway';
import { graphqlRoute } from './graphql-route';
import { monitor } from './monitoring';
import { pageRoutes } from './page-routes';
import { type ServerOptions, type Settings, settingsOf } from './settings';
import { serveSubscriptions } from './subscriptions/serve-subscriptions';

export type { ServerOptions };

/** How long a client has to send its request. */
const REQUEST_TIMEOUT_MS = 60_000;
/** How long requests under way may take to finish once the server is stopping. */
const DRAIN_MS = 8000;
const IDLE_SWEEP_MS = 50;
const PREFLIGHT_KEPT_SECONDS = 600;

export interface RunningServer {
  /** Such as http://127.0.0.1:4000, with no path. */
  readonly url: string;
  /** Lets the requests under way finish. The store stays open. */
  close(): Promise<void>;
}

/** Serves a migrated store, over connections of its own. */
export async function startServer(
  store: { readonly url: string },
  options: ServerOptions = {},
): Promise<RunningServer> {
  const settings = settingsOf(options);
  const log = createLog(settings);
  const serving = new ServingStore(store.url, {
    replicaUrls: settings.replicaUrls,
    statementTimeoutMs: Math.ceil(settings.limits.statementTimeout * 1000),
    onReplica: (replica, cause) =>
      cause === undefined
        ? log.info({ replica }, 'replica in use')
        : log.warn({ replica, cause }, 'replica out of use'),
  });
  const live = new LiveService(store.url, {
    ...settings,
    onFault: (error) => log.warn({ cause: messageOf(error) }, 'real-time levels are interrupted'),
  });
  const app = fastify({
    bodyLimit: settings.limits.maxBody,
    requestTimeout: REQUEST_TIMEOUT_MS,
    return503OnClosing: false,
  });
  app.addHook('onClose', () => Promise.all([live.close(), serving.close()]));
  try {
    await addRoutes(app, new Gateway(buildApiSchema(), serving, settings, log, live));
    await serving.replicas.probe();
    const url = await listen(app, settings);
    log.info({ url }, 'listening');
    let closing: Promise<void> | undefined;
    return { url, close: () => (closing ??= drain(app).then(() => log.info('stopped'))) };
  } catch (error) {
    await app.close();
    throw error;
  }
}

function createLog({ logLevel, logTo }: Settings): Logger {
  const formatters = { level: (level: string) => ({ level }) };
  return pino(
    { level: logLevel, base: { pid: process.pid }, timestamp: pino.stdTimeFunctions.isoTime, formatters },
    logTo,
  );
}

async function addRoutes(app: FastifyInstance, gateway: Gateway): Promise<void> {
  const { settings } = gateway;
  const metrics = new Registry();
  monitor(app, gateway, metrics);
  answerFaults(app, gateway);
  app.addHook('onRequest', (request, reply, done) => {
    reply.header('x-content-type-options', 'nosniff');
    checkSite(request.headers, settings);
    done();
  });
  if (settings.corsOrigins.length > 0) {
    await app.register(cors, {
      origin: settings.corsOrigins.includes('*') ? '*' : [...settings.corsOrigins],
      exposedHeaders: ['etag', 'retry-after', 'content-disposition', 'groundrules-publication'],
      maxAge: PREFLIGHT_KEPT_SECONDS,
    });
  }
  // A body stays as text until it is needed: a repeated request is answered without parsing it.
  app.removeAllContentTypeParsers();
  app.addContentTypeParser('application/json', { parseAs: 'string' }, (_, text, done) => done(null, text));

  const apollo = await startApollo(gateway);
  app.addHook('onClose', () => apollo.stop());
  graphqlRoute(app, gateway, apollo);
  downloadRoute(app, gateway);
  serveSubscriptions(app, gateway, metrics);
  pageRoutes(app);
}

async function listen(app: FastifyInstance, { host, port }: Settings): Promise<string> {
  try {
    await app.listen({ host, port });
  } catch (error) {
    const inUse = (error as NodeJS.ErrnoException).code === 'EADDRINUSE';
    const cause = inUse
      ? 'the port is in use. Choose another with --port'
      : `${messageOf(error)}. Check --host and --port`;
    throw new UserError('CANNOT_LISTEN', `Cannot listen on ${host}, port ${port}: ${cause}.`);
  }
  return `http://${isIPv6(host) ? `[${host}]` : host}:${(app.server.address() as AddressInfo).port}`;
}

async function drain(app: FastifyInstance): Promise<void> {
  // A kept-alive connection stays open after its last response, unless it is closed for it.
  const sweep = setInterval(() => app.server.closeIdleConnections(), IDLE_SWEEP_MS);
  const deadline = setTimeout(() => app.server.closeAllConnections(), DRAIN_MS);
  try {
    await app.close();
  } finally {
    clearInterval(sweep);
    clearTimeout(deadline);
  }
}
