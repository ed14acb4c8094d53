import { checkTicks, type Known, type TickBatch } from '../../core/live/check-ticks';
import { takeTicks, type TickReceipt } from '../../core/live/take-ticks';
import { END_OF_TIME } from '../../core/values/date';
import { Directory } from '../securities/directory';
import type { Access } from '../snapshot/access';
import { RateHistory } from '../snapshot/rate-history';
import type { Snapshot } from '../snapshot/snapshot';
import type { LiveService } from './live-service';

/** Takes a batch whole or not at all, and returns once it and the levels that follow are committed. */
export async function sendTicks(
  { writer }: LiveService,
  { snapshot, access }: { readonly snapshot: Snapshot; readonly access: Access },
  batch: TickBatch,
): Promise<TickReceipt> {
  const known = await knownTo(snapshot);
  return writer.change(({ standings, book, today, now }) => {
    checkTicks(batch, known, today, now);
    return takeTicks(batch, standings, book, access.indices);
  });
}

async function knownTo(snapshot: Snapshot): Promise<Known> {
  const revision = await snapshot.revision();
  const [visible, { profiles }, history] = await Promise.all([
    snapshot.visible.securities(),
    Directory.at(snapshot, revision),
    RateHistory.at(snapshot, revision),
  ]);
  const { perUsd } = history.on(END_OF_TIME);
  return { security: (id) => (visible ?? profiles).has(id), currency: (code) => perUsd.has(code) };
}
