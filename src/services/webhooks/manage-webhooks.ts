import { randomBytes } from 'node:crypto';
import { UserError } from '../../core/errors';
import type { Database, Sql } from '../../store/connection/database';
import { install } from '../../store/jobs/boss';
import { countJobRows } from '../../store/jobs/job-rows';
import { deleteReceiver, insertReceiver, readReceivers, type Receiver } from '../../store/webhooks/receivers';
import { type JobRow, readJobs } from '../jobs/queue';
import { type Delivery, SECRET_PREFIX } from './deliver';

const ID_BYTES = 6;
const SECRET_BYTES = 32;
const STATES = { waiting: 'waiting', running: 'sending', done: 'delivered', failed: 'given up' } as const;

export interface ListedDelivery extends Pick<Delivery, 'type' | 'publication'> {
  /** The message's webhook-id. */
  readonly id: string;
  readonly state: (typeof STATES)[keyof typeof STATES];
  readonly attempts: number;
  readonly lastAttemptAt: Date | null;
  readonly lastOutcome: string | null;
  readonly nextAttemptAt: Date | null;
}

export interface ListedReceiver extends Receiver {
  /** Messages that are still to be delivered. */
  readonly waiting: number;
  readonly givenUp: number;
  /** The latest few, newest first. */
  readonly deliveries: readonly ListedDelivery[];
}

/** The secret is returned once. Left out, `indices` means all. */
export async function addReceiver(
  database: Database,
  address: string,
  indices?: readonly string[],
): Promise<{ id: string; secret: string }> {
  if (!/^https?:\/\//i.test(address) || !URL.canParse(address)) {
    throw new UserError('BAD_WEBHOOK', `"${address}" is not a web address. Give one such as https://example.com/hook.`);
  }
  const id = randomBytes(ID_BYTES).toString('hex');
  const secret = SECRET_PREFIX + randomBytes(SECRET_BYTES).toString('base64');
  const receiver = { id, url: new URL(address).href, indices: indices ? [...new Set(indices)].sort() : null };
  await database.transaction(async (sql) => {
    await install(sql, [`webhook/${id}`]);
    await insertReceiver(sql, receiver, secret);
  });
  return { id, secret };
}

export async function listReceivers(sql: Sql, deliveriesListed: number): Promise<ListedReceiver[]> {
  const counts = await countJobRows(sql);
  const listed: ListedReceiver[] = [];
  for (const receiver of await readReceivers(sql)) {
    const lane = `webhook/${receiver.id}` as const;
    const count = (state: JobRow['state']): number =>
      counts.find((each) => each.queue === lane && each.state === state)?.count ?? 0;
    const jobs = await readJobs<JobRow<Delivery, never, string>>(sql, lane, { limit: deliveriesListed });
    listed.push({
      ...receiver,
      url: withoutPassword(receiver.url),
      waiting: count('waiting') + count('running'),
      givenUp: count('failed'),
      deliveries: jobs.map(({ id, data, state, attempts, startedAt, dueAt, result, error }) => ({
        id,
        type: data.type,
        publication: data.publication,
        state: STATES[state],
        attempts,
        lastAttemptAt: startedAt,
        lastOutcome: result ?? error,
        nextAttemptAt: state === 'waiting' ? dueAt : null,
      })),
    });
  }
  return listed;
}

/** `reference` is an id, or an address that only one receiver has. What it has not been sent yet, it never is. */
export async function removeReceiver(sql: Sql, reference: string): Promise<string> {
  const address = URL.canParse(reference) ? new URL(reference).href : undefined;
  const ids = (await readReceivers(sql)).flatMap(({ id, url }) => (id === reference || url === address ? id : []));
  const [id] = ids;
  if (id === undefined) {
    throw new UserError(
      'UNKNOWN_WEBHOOK',
      `No receiver has the id or address "${reference}". See "groundrules webhooks list".`,
    );
  }
  if (ids.length > 1) {
    throw new UserError(
      'AMBIGUOUS_WEBHOOK',
      `${ids.length} receivers have that address. Give one of their ids: ${ids.join(', ')}.`,
    );
  }
  await deleteReceiver(sql, id);
  return id;
}

function withoutPassword(address: string): string {
  const url = new URL(address);
  if (url.password) url.password = '***';
  return url.href;
}
