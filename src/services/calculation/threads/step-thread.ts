import { once } from 'node:events';
import type { MessagePort } from 'node:worker_threads';
import { messageOf, UserError } from '../../../core/errors';
import { packPart } from '../../../store/calculation/packed-parts';
import { connect } from '../../../store/connection/database';
import { codeOf } from '../../../store/connection/faults';
import { type Batch, daysReporter } from '../batches';
import { readCalendars } from '../engine/read-families';
import type { FactSource } from '../engine/start-engine';
import { type JobResult, runJobs } from '../run-jobs';

export interface ThreadTask {
  readonly url: string;
  /** It carries the count of days stepped, and each part of the results, which is answered once it is written. */
  readonly port: MessagePort;
  readonly publication: number;
  readonly batch: Batch;
  readonly source: Omit<FactSource, 'sql'>;
  readonly calendars: readonly string[];
}

/** An error is taken apart, since its class and code would be lost between threads. */
export type ThreadOutcome =
  | { readonly results: readonly Omit<JobResult, 'job'>[] }
  | { readonly isUsers: boolean; readonly code: string; readonly message: string; readonly stack?: string };

export async function runTask({
  url,
  port,
  publication,
  batch,
  source,
  calendars,
}: ThreadTask): Promise<ThreadOutcome> {
  const sql = connect(url);
  try {
    const results = await runJobs({ ...source, sql }, await readCalendars(sql, source.revision, calendars), batch, {
      publication,
      async take(part) {
        const packed = await packPart(part);
        port.postMessage(packed, [packed.bytes.buffer]);
        await once(port, 'message');
      },
      onDay: daysReporter((days) => port.postMessage(days)),
    });
    return { results: results.map((result) => ({ ...result, job: undefined })) };
  } catch (error) {
    const { stack } = error as Error;
    return { isUsers: error instanceof UserError, code: codeOf(error), message: messageOf(error), stack };
  } finally {
    await sql.close();
  }
}
