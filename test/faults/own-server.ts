import { execFile } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { promisify } from 'node:util';
import { connect, type Database } from '../../src/store/connection/database';
import { leaseServer } from '../../src/store/embedded/lease-server';
import { writeFiles } from '../support/files';
import { until } from '../support/until';

/** A server that no other test uses, so that it can be killed. */
export interface OwnServer {
  readonly url: string;
  /** Returns once it is running again. */
  revive(): Promise<unknown>;
  close(): Promise<unknown>;
}

export async function startOwnServer(): Promise<OwnServer> {
  if (!process.env.TEST_TIMESCALE) {
    const { url, release } = await leaseServer(writeFiles());
    // The embedded server must come back by itself.
    return { url, revive: () => until(() => postmasterOf(url)), close: release };
  }
  // A port names a server, and two files of faults can run at once.
  const port = Number(process.env.FAULT_TIMESCALE_PORT ?? 15440) + Number(process.env.JEST_WORKER_ID ?? 0);
  const env = { ...process.env, TIMESCALE_PORT: String(port) };
  const script = (verb: string) =>
    promisify(execFile)(resolve(__dirname, '../../scripts/timescale.sh'), [verb], { env });
  const url = (await script('start')).stdout.trim();
  return { url, revive: () => script('start'), close: () => script('remove') };
}

export async function using<Result>(url: string, work: (database: Database) => Promise<Result>) {
  const database = connect(url);
  return work(database).finally(database.close);
}

export async function postmasterOf(url: string): Promise<number> {
  const [row] = await using(url, (sql) => sql.query<{ file: string }>(`SELECT pg_read_file('postmaster.pid') AS file`));
  return parseInt(row!.file);
}

export function childrenOf(parent: number): number[] {
  const parentOf = (pid: number) => {
    try {
      return Number(/^PPid:\s+(\d+)/m.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))?.[1]);
    } catch {
      return undefined;
    }
  };
  return readdirSync('/proc')
    .map(Number)
    .filter((pid) => pid > 0 && parentOf(pid) === parent);
}
