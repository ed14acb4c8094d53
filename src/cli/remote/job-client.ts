import { randomUUID } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { messageOf, UserError } from '../../core/errors';
import type { CommandJob, CommandRequest } from '../../services/commands/command';

/** How long a server that has answered may be out of reach, as in a restart, before the command gives up. */
const PATIENCE_MS = 120_000;
const RETRY_MS = 500;
const PASSING_STATUSES = [429, 502, 503, 504];

/** A server's /jobs, with an admin key. */
export class JobClient {
  constructor(
    private readonly server: URL,
    private readonly key: string,
  ) {}

  /** Asked first, so that a wrong address or key is known before any file is sent. */
  limits(): Promise<{ maxUpload: number }> {
    return this.call('jobs?limit=0', 0, 'Check --server, and that the server is running.');
  }

  /** Sent again if the answer is lost, which the server takes as the same request. */
  submit(request: CommandRequest): Promise<CommandJob> {
    const id = randomUUID();
    const headers = { 'idempotency-key': id, 'content-type': `multipart/form-data; boundary=${id}` };
    const remedy = 'If all of the request arrived, it will still be carried out: GET /jobs lists it.';
    return this.call(`jobs/${request.command}`, PATIENCE_MS, remedy, () => ({
      method: 'POST',
      headers,
      body: formOf(request, id),
      duplex: 'half',
    }));
  }

  /** Answers as soon as the job ends, or else in a second. */
  read(id: string): Promise<CommandJob> {
    return this.call(`jobs/${id}?wait=1`, PATIENCE_MS, `The job goes on without this command: see GET /jobs/${id}.`);
  }

  private async call<Answer>(
    path: string,
    patienceMs: number,
    remedy: string,
    init: () => RequestInit = () => ({}),
  ): Promise<Answer> {
    for (let deadline: number | undefined; ; await sleep(RETRY_MS)) {
      let cause: string;
      try {
        const { headers, ...rest } = init();
        const response = await fetch(new URL(path, this.server), {
          ...rest,
          headers: { ...(headers as object), authorization: `Bearer ${this.key}` },
          // Otherwise fetch keeps a copy of the whole upload, to send again.
          redirect: 'error',
          window: null,
        });
        const text = await response.text();
        if (!PASSING_STATUSES.includes(response.status)) return this.answerOf(response, text);
        cause = `status ${response.status}`;
      } catch (error) {
        const { cause: inner = error } = error as Error;
        if (inner instanceof UserError) throw inner;
        cause = messageOf(inner) || String((inner as NodeJS.ErrnoException).code);
      }
      if (Date.now() >= (deadline ??= Date.now() + patienceMs)) {
        throw new UserError('SERVER_UNAVAILABLE', `${this.server.href} cannot be reached (${cause}). ${remedy}`);
      }
    }
  }

  private answerOf<Answer>({ ok, status }: Response, text: string): Answer {
    let body: { errors?: { message: string }[] } | undefined;
    try {
      body = JSON.parse(text) as typeof body;
    } catch {
      body = undefined;
    }
    if (ok && body) return body as Answer;
    const said = body?.errors?.[0]?.message ?? 'That is not a groundrules server: check --server.';
    throw new UserError('SERVER_REFUSED', `${this.server.href} answered ${status}. ${said}`);
  }
}

/** FormData would alter line ends in a value, and quotation marks in a name. */
async function* formOf({ fields, files }: CommandRequest, boundary: string): AsyncIterable<Uint8Array> {
  const head = (parameters: string): string => `--${boundary}\r\nContent-Disposition: form-data; ${parameters}\r\n\r\n`;
  for (const [name, value] of fields) yield Buffer.from(`${head(`name="${name}"`)}${value}\r\n`);
  for (const { name } of files) {
    const encoded = Buffer.from(name).toString('hex').replace(/../g, '%$&');
    yield Buffer.from(head(`name="file"; filename*=utf-8''${encoded}`));
    try {
      yield* createReadStream(name);
    } catch (error) {
      throw new UserError('BAD_DATA', `${name} cannot be read (${messageOf(error)}). Nothing was changed.`);
    }
    yield Buffer.from('\r\n');
  }
  yield Buffer.from(`--${boundary}--\r\n`);
}
