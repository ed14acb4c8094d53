import { type AddressInfo, isIPv6 } from 'node:net';
import cors from '@fastify/cors';
import fastify, { type FastifyInstance } from 'fastify';
import { Registry } from 'prom-client';
import { messageOf, UserError } from '../../core/errors';
import { QueueWorker } from '../../services/jobs/worker';
import { LiveService } from '../../services/live/live-service';
import { BudgetSharing } from '../../services/serving/budget-sharing';
import { ServingStore } from '../../services/serving/serving-store';
import { Budgets } from '../limits/budgets';
import { buildApiSchema } from '../schema/build-schema';
import { answerFaults } from './answer-faults';
import { startApollo } from './apollo';
import { limitSlowRequests, UPLOAD_TIMEOUT_MS } from './body-deadline';
import { checkSite } from './check-site';
import { downloadRoute } from './downloads/download-route';
import { Gateway } from './gateway';
import { graphqlRoute } from './graphql-route';
import { jobRoutes } from './jobs/job-routes';
import { createLog } from './log';
import { monitor } from './monitoring';
import { pageRoutes } from './page-routes';
import { type ServerOptions, type Settings, settingsOf } from './settings';
import { serveSubscriptions } from './subscriptions/serve-subscriptions';
import { HeavyWork } from './threads/heavy-work';

export type { ServerOptions };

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
  const log = createLog(settings.logLevel, settings.logTo);
  const worker = settings.worker ? new QueueWorker(store, { log }) : undefined;
  const { replicaUrls, fictional, limits } = settings;
  const statementTimeoutMs = Math.ceil(limits.statementTimeout * 1000);
  const serving = new ServingStore(store.url, {
    replicaUrls,
    statementTimeoutMs,
    onReplica: (replica, cause) =>
      cause === undefined
        ? log.info({ replica }, 'replica in use')
        : log.warn({ replica, cause }, 'replica out of use'),
  });
  const live = new LiveService(store.url, {
    ...settings,
    onFault: (error) => log.warn({ cause: messageOf(error) }, 'real-time levels are interrupted'),
  });
  const budgets = new Budgets();
  const sharing = new BudgetSharing(store.url, budgets, (error) =>
    log.warn({ cause: messageOf(error) }, 'budgets are counted by this process alone'),
  );
  const heavyWork = new HeavyWork({ url: store.url, replicaUrls, statementTimeoutMs, fictional }, limits, budgets, log);
  const app = fastify({
    bodyLimit: limits.maxBody,
    requestTimeout: UPLOAD_TIMEOUT_MS,
    return503OnClosing: false,
  });
  app.addHook('onClose', () =>
    Promise.all([live.close(), serving.close(), heavyWork.close(), sharing.stop(), worker?.stop()]),
  );
  try {
    await addRoutes(app, new Gateway(buildApiSchema(), serving, settings, log, live, budgets, heavyWork));
    await sharing.start();
    await serving.replicas.probe();
    // Reading goes on without the queue, and the worker logs why it cannot start.
    await worker?.start().catch(() => undefined);
    const url = await listen(app, settings);
    log.info({ url }, 'listening');
    let closing: Promise<void> | undefined;
    return { url, close: () => (closing ??= drain(app).then(() => log.info('stopped'))) };
  } catch (error) {
    await app.close();
    throw error;
  }
}

async function addRoutes(app: FastifyInstance, gateway: Gateway): Promise<void> {
  const { settings } = gateway;
  const metrics = new Registry();
  monitor(app, gateway, metrics);
  answerFaults(app, gateway);
  limitSlowRequests(app);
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
  await app.register(jobRoutes, { gateway });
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
