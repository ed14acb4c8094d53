import type { Transaction } from '../../store/connection/database';
import type { RestatementRow } from '../../store/publications/restatements';
import { readReceivers } from '../../store/webhooks/receivers';
import type { Delivery } from './deliver';

/** Queues the news of a publication in its own transaction. With no receivers, the queue is not even loaded. */
export async function queueWebhooks(
  transaction: Transaction,
  publication: number,
  restatements: readonly RestatementRow[],
): Promise<void> {
  const receivers = await readReceivers(transaction);
  if (receivers.length === 0) return;
  const [{ enqueue }, { eventsOf }] = await Promise.all([import('../jobs/queue.js'), import('./events.js')]);
  const { timestamp, events } = await eventsOf(transaction, publication, restatements);
  for (const receiver of receivers) {
    for (const { type, entries } of events) {
      const indices = entries.filter(({ code }) => receiver.indices?.includes(code) ?? true);
      if (indices.length === 0) continue;
      const body = JSON.stringify({ type, timestamp, data: { publication: String(publication), indices } });
      const delivery: Delivery = { receiver: receiver.id, type, publication, body };
      await enqueue(transaction, `webhook/${receiver.id}`, delivery);
    }
  }
}
