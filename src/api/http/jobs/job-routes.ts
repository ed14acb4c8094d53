import { setTimeout as sleep } from 'node:timers/promises';
import multipart from '@fastify/multipart';
import type { FastifyInstance, FastifyRequest } from 'fastify';
import { UserError } from '../../../core/errors';
import { COMMAND_NAMES, type CommandJob, hasEnded } from '../../../services/commands/command';
import { Spool } from '../../../services/commands/spool';
import { readCommandJobs, submitCommand } from '../../../services/commands/submit';
import { Refusal } from '../../limits/refusal';
import { admitRequest } from '../admit-request';
import { needsKey } from '../callers';
import type { Gateway } from '../gateway';
import { allowSlowBody } from '../body-deadline';
import { readSubmission } from './read-submission';

const UUID = /^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$/;
const POLL_MS = 100;
const NUMBERS = { wait: { usual: 0, most: 3600 }, limit: { usual: 20, most: 100 } };
const ADMIN_KEY = 'a key made with "groundrules keys create NAME --scope admin"';

/** /jobs: the commands that change the store, for an admin key. Register it as a plugin, since it reads other bodies. */
export async function jobRoutes(app: FastifyInstance, { gateway }: { gateway: Gateway }): Promise<void> {
  const { store, settings } = gateway;
  const { maxUpload } = settings.limits;
  let closing = false;

  /** Waits for the job to end, for as long as was asked. */
  async function jobAfter(request: FastifyRequest, id: string, seconds: number): Promise<CommandJob> {
    for (const deadline = Date.now() + seconds * 1000; ; await sleep(POLL_MS)) {
      const [job] = UUID.test(id) ? await readCommandJobs(store.primary, { ids: [id] }) : [];
      if (!job) throw new Refusal(404, 'NOT_FOUND', 'There is no such job. GET /jobs lists the latest.');
      if (hasEnded(job) || Date.now() >= deadline || closing || request.socket.destroyed) return job;
    }
  }

  app.removeAllContentTypeParsers();
  await app.register(multipart);
  app.addContentTypeParser('*', (_request, _body, done) =>
    done(new Refusal(415, 'BAD_REQUEST', 'Send multipart/form-data, as curl does with -F.')),
  );
  app.addHook('preClose', () => void (closing = true));
  app.addHook('onRequest', async (request, reply) => {
    // A refused upload is not read to its end.
    reply.headers({ 'cache-control': 'no-store', ...(request.method === 'POST' && { connection: 'close' }) });
    if (!request.headers.authorization) throw needsKey(`Send "Authorization: Bearer KEY", with ${ADMIN_KEY}.`);
    const { access } = await admitRequest(gateway, request);
    if (access.scope !== 'admin') throw new Refusal(403, 'FORBIDDEN', `This needs ${ADMIN_KEY}.`);
  });

  app.get('/jobs', async (request) => ({
    maxUpload,
    jobs: await readCommandJobs(store.primary, { limit: numberIn(request, 'limit') }),
  }));
  app.get<{ Params: { id: string } }>('/jobs/:id', (request) =>
    jobAfter(request, request.params.id, numberIn(request, 'wait')),
  );
  for (const command of COMMAND_NAMES) {
    app.post(`/jobs/${command}`, async (request, reply) => {
      const seconds = numberIn(request, 'wait');
      // A flag that was put in the address must not be passed over: it might be dry-run.
      const stray = Object.keys(request.query as object).find((name) => name !== 'wait');
      if (stray) throw new Refusal(400, 'BAD_REQUEST', `Send "${stray}" as a field of the form, as curl does with -F.`);
      allowSlowBody(request);
      const spool = await Spool.open();
      let id: string;
      try {
        id = await submitCommand(store.primary, {
          request: await readSubmission(request, command, spool, maxUpload),
          spool,
          keyId: request.note.key as string,
          idempotencyKey: request.headers['idempotency-key']?.toString() || undefined,
        });
      } catch (error) {
        const reused = error instanceof UserError && error.code === 'IDEMPOTENCY_KEY_REUSED';
        throw reused ? new Refusal(422, error.code, error.message) : error;
      } finally {
        await spool.close();
      }
      const job = await jobAfter(request, id, seconds);
      return reply
        .code(hasEnded(job) ? 200 : 202)
        .header('location', `/jobs/${id}`)
        .send(job);
    });
  }
}

function numberIn({ query }: FastifyRequest, name: keyof typeof NUMBERS): number {
  const { usual, most } = NUMBERS[name];
  const text = String((query as Record<string, string>)[name] ?? usual);
  if (/^\d+$/.test(text) && Number(text) <= most) return Number(text);
  throw new Refusal(400, 'BAD_REQUEST', `${name} is "${text}". Give a whole number from 0 to ${most}.`);
}
