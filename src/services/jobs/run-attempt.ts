import { setTimeout as sleep } from 'node:timers/promises';
import { messageOf } from '../../core/errors';
import type { Store } from '../../store/connection/open-store';
import { type Lease, renewLease, settleJob } from '../../store/jobs/leases';
import { JOB_KINDS, kindOf } from './kinds';

const RENEWALS_A_LEASE = 4;
const REPORT_MS = 200;

export type Outcome = { result: unknown } | { error: string };

/** Runs a job's handler, keeps its lease meanwhile, and stores how it ended. */
export async function runAttempt(store: Store, lease: Lease, seconds: number, stop: AbortSignal): Promise<Outcome> {
  const lost = new AbortController();
  const ended = new AbortController();
  const renewalMs = (seconds * 1000) / RENEWALS_A_LEASE;
  let progress: unknown;

  async function keepLease(): Promise<void> {
    let [renewedAt, stored] = [performance.now(), progress];
    while (await sleep(Math.min(REPORT_MS, renewalMs), true, ended).catch(() => false)) {
      const latest = progress;
      if (latest === stored && performance.now() - renewedAt < renewalMs) continue;
      // While the store is out of reach, nobody else can take the job either.
      const held = await renewLease(store, lease, seconds, latest).catch(() => undefined);
      if (held === false) return lost.abort();
      if (held) [renewedAt, stored] = [performance.now(), latest];
    }
  }

  const keeping = keepLease();
  let outcome: Outcome;
  try {
    const handle = await JOB_KINDS[kindOf(lease.queue)].load();
    const signal = AbortSignal.any([stop, lost.signal]);
    const report = (latest: unknown): unknown => (progress = latest);
    outcome = {
      result: await handle({ id: lease.id, number: lease.attempt, data: lease.data as never, store, signal, report }),
    };
  } catch (error) {
    outcome = { error: stop.aborted ? 'its worker stopped' : messageOf(error) };
  }
  ended.abort();
  await keeping;
  await settleJob(store, lease, outcome);
  await JOB_KINDS[kindOf(lease.queue)].tidy?.(store).catch(() => undefined);
  return outcome;
}
