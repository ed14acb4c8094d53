import { setTimeout as sleep } from 'node:timers/promises';
import { addMonths } from '../../core/values/date';
import { readRebuilding } from '../../store/calculation/runs';
import type { Sql } from '../../store/connection/database';
import type { Job, Plan } from './plan';

/** How often a run whose batches are out shows that it is alive. */
export const HEARTBEAT_MS = 500;
const BEATS_AWAITED = 6;
const REBUILD_MONTHS = 12;

export function isRebuild({ standsTo, target }: Job): boolean {
  return standsTo === undefined || standsTo < addMonths(target, -REBUILD_MONTHS);
}

/** The hashes of the definitions that other runs are rebuilding. Each must show that it is alive, not just that it was. */
export async function rebuildsInHand(sql: Sql): Promise<Set<string>> {
  const read = (): ReturnType<typeof readRebuilding> => readRebuilding(sql, (BEATS_AWAITED * HEARTBEAT_MS) / 1000);
  const hashes = new Set<string>();
  let silent = await read();
  while (silent.length > 0) {
    await sleep(HEARTBEAT_MS);
    const now = await read();
    const alive = now.filter((run) => silent.some(({ id, seenAt }) => id === run.id && seenAt !== run.seenAt));
    for (const hash of alive.flatMap(({ rebuilds }) => rebuilds)) hashes.add(hash);
    silent = silent.filter(({ id }) => now.some((run) => run.id === id && !alive.includes(run)));
  }
  return hashes;
}

/**
 * Takes out of a plan the rebuilds that another run has in hand, and all that needs them, so that the rest need not
 * wait. Returns their codes. Where there is no rest, nothing is held up, and the plan stays whole.
 */
export function leaveRebuilds(plan: Plan, inHand: ReadonlySet<string>): string[] {
  const left = new Set<string>();
  for (const job of inHand.size > 0 ? plan.jobs : []) {
    const { definition, line, underlying } = job.family;
    const needsOne = underlying
      ? left.has(underlying.definition.code)
      : isRebuild(job) && line.some(({ code }) => inHand.has(plan.families.get(code)?.hash ?? ''));
    if (needsOne) left.add(definition.code);
  }
  const rest = plan.jobs.filter(({ family }) => !left.has(family.definition.code));
  if (rest.length + plan.settled.length === 0) return [];
  plan.jobs.splice(0, Infinity, ...rest);
  return [...left];
}
