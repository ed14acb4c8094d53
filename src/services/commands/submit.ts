import { hash, randomUUID } from 'node:crypto';
import { UserError } from '../../core/errors';
import { insertRequest, readRequests, writeUpload } from '../../store/commands/requests';
import type { Database, Sql } from '../../store/connection/database';
import { nameOfKey } from '../../store/keys/find-active-key';
import { enqueue, type JobRow, liveWorkers, readJobs } from '../jobs/queue';
import type { CommandJob, CommandName, CommandProgress, CommandRequest, CommandResult } from './command';
import type { Spool } from './spool';

export interface Submission {
  readonly request: CommandRequest;
  /** The request's files, end to end. */
  readonly spool: Spool;
  readonly keyId: string;
  /** Two submissions by one key that share this are one job. */
  readonly idempotencyKey?: string;
}

/** Stores a request with its files and queues it, whole or not at all. Returns its job's id. */
export function submitCommand(database: Database, submission: Submission): Promise<string> {
  const { request, spool, keyId, idempotencyKey } = submission;
  const id = idempotencyKey === undefined ? randomUUID() : uuidOf(`${keyId} ${idempotencyKey}`);
  const fingerprint = spool.fingerprint(JSON.stringify(request));
  return database.transaction(async (sql) => {
    const name = await nameOfKey(sql, keyId);
    const madeBy = name ? `key ${keyId} (${name})` : `key ${keyId}`;
    if (await insertRequest(sql, { id, fingerprint, madeBy }, request)) {
      await writeUpload(sql, id, spool.chunks());
      return enqueue(sql, 'command', {}, id);
    }
    if ((await readRequests(sql, [id]))[0]?.fingerprint === fingerprint) return id;
    throw new UserError(
      'IDEMPOTENCY_KEY_REUSED',
      `This Idempotency-Key was sent with another request, which became job ${id}. Give each request its own.`,
    );
  });
}

function uuidOf(text: string): string {
  return hash('sha256', text).replace(/^(.{8})(.{4})(.{4})(.{4})(.{12}).*/, '$1-$2-$3-$4-$5');
}

/** Some by id, or the latest few. Newest first. */
export async function readCommandJobs(
  sql: Sql,
  which: { ids?: readonly string[]; limit?: number },
): Promise<CommandJob[]> {
  const jobs = await readJobs<JobRow<unknown, CommandProgress, CommandResult>>(sql, 'command', which);
  const requests = await readRequests(
    sql,
    jobs.map(({ id }) => id),
  );
  const workers = await liveWorkers(sql, 'command');
  return jobs.flatMap(({ id, state, createdAt, attempts, progress, result, error }) => {
    const request = requests.find((each) => each.id === id);
    if (!request) return [];
    const { madeBy, revision, publication } = request;
    const givenUp = state === 'failed' ? `error: The job was given up after ${attempts} attempts: ${error}.\n` : '';
    const { stdout = '', stderr = givenUp, bar = null } = result ?? progress ?? {};
    const exitStatus = result?.exitStatus ?? (givenUp ? 1 : null);
    return {
      id,
      command: request.command as CommandName,
      state: state === 'done' ? (exitStatus === 0 ? 'succeeded' : 'failed') : state,
      madeBy,
      createdAt: createdAt.toISOString(),
      attempts,
      workers,
      progress: bar,
      stdout,
      stderr,
      exitStatus,
      revision,
      publication,
    };
  });
}
