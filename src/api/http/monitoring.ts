import type { FastifyInstance } from 'fastify';
import { collectDefaultMetrics, Counter, Gauge, Histogram, Registry } from 'prom-client';
import { measureQueue } from '../../services/jobs/queue';
import { readIndexAges, type ServingStore } from '../../services/serving/serving-store';
import { Refusal } from '../limits/refusal';
import { admitRequest } from './admit-request';
import type { Gateway } from './gateway';

const SECONDS = [0.001, 0.005, 0.025, 0.1, 0.25, 1, 2.5, 10];
const LONGEST_NAME_LOGGED = 100;

/** What a route adds to its request's line in the log. Never a token, a query or its variables. */
interface Note {
  key?: string;
  operation?: string;
  cost?: number;
  cached?: boolean;
  code?: string;
}

declare module 'fastify' {
  interface FastifyRequest {
    note: Note;
  }
}

let processMetrics: Registry | undefined;

/** /healthz, /readyz, /metrics and a line in the log for each request. It comes before the other hooks and routes. */
export function monitor(app: FastifyInstance, gateway: Gateway, registry: Registry): void {
  // These set up observers that cannot be stopped, so the servers of one process share them.
  if (!processMetrics) collectDefaultMetrics({ register: (processMetrics = new Registry()) });
  const processWide = processMetrics;
  measureStore(gateway.store, registry);
  measureHeavyWork(gateway, registry);
  const measureWork = workGauges(gateway.store, registry);
  recordRequests(app, gateway, registry);

  app.get('/healthz', () => ({ status: 'ok' }));
  app.get('/readyz', async () => {
    await gateway.store.currentHead();
    return { status: 'ready' };
  });
  app.get('/metrics', async (request, reply) => {
    // With no key to look up, the metrics can still be read while the store is down.
    if (gateway.settings.keysRequired || request.headers.authorization) {
      const { access } = await admitRequest(gateway, request);
      if (access.indices) throw new Refusal(403, 'FORBIDDEN', 'The metrics need a key that is not limited to indices.');
    }
    await measureWork();
    return reply.type(registry.contentType).send(await Registry.merge([processWide, registry]).metrics());
  });
}

function recordRequests(app: FastifyInstance, { log }: Gateway, registry: Registry): void {
  const counter = (name: string, help: string, labelNames: string[] = []): Counter =>
    new Counter({ name: `groundrules_${name}_total`, help, labelNames, registers: [registry] });
  const requests = counter('http_requests', 'Requests answered.', ['route', 'status']);
  const errors = counter('errors', 'Responses with errors, by the code of the first.', ['code']);
  const costs = counter('cost', 'Cost of the operations answered.');
  const hits = counter('cache_hits', 'Operations answered from the response cache.');
  const durations = new Histogram({
    name: 'groundrules_http_request_duration_seconds',
    help: 'Time from a request to the end of its response.',
    labelNames: ['route'],
    buckets: SECONDS,
    registers: [registry],
  });

  app.decorateRequest('note');
  app.addHook('onRequest', (request, _, done) => {
    request.note = {};
    done();
  });
  app.addHook('onResponse', ({ method, routeOptions, ip, note }, { statusCode: status, elapsedTime }, done) => {
    const route = routeOptions.url ?? 'unknown';
    requests.inc({ route, status });
    durations.observe({ route }, elapsedTime / 1000);
    if (note.code) errors.inc({ code: note.code });
    if (note.cost) costs.inc(note.cost);
    if (note.cached) hits.inc();
    const ms = Math.round(elapsedTime * 10) / 10;
    const operation = note.operation?.slice(0, LONGEST_NAME_LOGGED);
    log.info({ method, route, status, ms, address: ip, ...note, operation }, 'request');
    done();
  });
}

function measureHeavyWork({ heavyWork, workload }: Gateway, registry: Registry): void {
  new Gauge({
    name: 'groundrules_requests_waiting',
    help: 'Requests that are waiting for their turn.',
    registers: [registry],
    collect() {
      this.set(heavyWork.turns.waiting + workload.waiting);
    },
  });
  new Counter({
    name: 'groundrules_heavy_seconds_total',
    help: 'Time charged for work on the other threads.',
    registers: [registry],
    collect() {
      this.reset();
      this.inc(heavyWork.seconds);
    },
  });
}

function measureStore({ head, replicas }: ServingStore, registry: Registry): void {
  new Gauge({
    name: 'groundrules_publication',
    help: 'The newest publication that this process has seen.',
    registers: [registry],
    async collect() {
      await head.current().catch(() => undefined);
      this.set(head.seen?.publication ?? 0);
    },
  });
  new Gauge({
    name: 'groundrules_replica_publication',
    help: 'The newest publication that a replica holds, or -1 while it is out of use.',
    labelNames: ['replica'],
    registers: [registry],
    collect() {
      for (const { address, publication } of replicas.status()) this.set({ replica: address }, publication ?? -1);
    },
  });
  new Counter({
    name: 'groundrules_replica_statements_total',
    help: 'SQL statements that a replica has answered.',
    labelNames: ['replica'],
    registers: [registry],
    collect() {
      this.reset();
      for (const { address, statements } of replicas.status()) this.inc({ replica: address }, statements);
    },
  });
}

/** Returns a function that reads them afresh. While the store is down they have no values, rather than old ones. */
function workGauges({ primary }: ServingStore, registry: Registry): () => Promise<void> {
  const gauge = (name: string, help: string, ...labelNames: string[]): Gauge =>
    new Gauge({ name: `groundrules_${name}`, help, labelNames, registers: [registry] });
  const jobs = gauge(
    'queue_jobs',
    'Jobs in the queue, with those that have ended and are still kept.',
    'kind',
    'state',
  );
  const overdue = gauge('queue_overdue_seconds', 'The longest that a job has been due and not started.', 'kind');
  const workers = gauge('queue_workers', 'Workers that are alive and take this kind of job.', 'kind');
  const age = gauge('index_age_seconds', "Time since an index's last published day began, in UTC.", 'index');
  return async () => {
    const [loads, ages] = await Promise.all([measureQueue(primary), readIndexAges(primary)]).catch(
      () => [[], []] as const,
    );
    for (const each of [jobs, overdue, workers, age]) each.reset();
    for (const { kind, ...load } of loads) {
      for (const { state, count } of load.jobs) jobs.set({ kind, state }, count);
      overdue.set({ kind }, load.overdueSeconds);
      workers.set({ kind }, load.workers);
    }
    for (const { code, seconds } of ages) age.set({ index: code }, seconds);
  };
}
