import { LRUCache } from 'lru-cache';
import { UserError } from '../../core/errors';
import { connect, type Database, type Sql } from '../../store/connection/database';
import { type ReplicaListener, Replicas } from '../../store/serving/replicas';
import { indexVersions } from '../snapshot/index-versions';
import { latestPublication } from '../snapshot/latest-publication';
import { Reader } from '../snapshot/reader';
import { Extents } from './extents';
import { type Head, HeadWatcher } from './head-watcher';

export type { Database };
export { readIndexAges } from '../../store/serving/ages';
export { isTimeout, isUnreachable } from '../../store/connection/faults';

const POOL_SIZE = 10;
const HEAD_TIMEOUT_MS = 10_000;
/** How long after its own time-out a silent server is given up on. */
const SILENCE_MS = 5000;
const PUBLICATIONS_MEASURED = 32;

export interface ServingStoreOptions {
  readonly replicaUrls: readonly string[];
  readonly statementTimeoutMs: number;
  readonly onReplica: ReplicaListener;
  /** The most that it reads over at once, on the primary and on each replica. */
  readonly connections?: number;
}

/** A server's own connections to a store, each with a time limit. */
export class ServingStore {
  /** For writes, and for reads of what changes between publications. */
  readonly primary: Database;
  /** For reads at any publication up to the head: a replica that holds the head, or else the primary. */
  readonly reader: Sql;
  readonly replicas: Replicas;
  readonly head: HeadWatcher;
  /** Apart from the pool, so that a cached answer never waits behind slow statements. */
  private readonly headConnection: Database;
  private confirmed: string | undefined;
  private readonly extents = new LRUCache<number, Promise<Extents>>({ max: PUBLICATIONS_MEASURED });

  constructor(url: string, { replicaUrls, statementTimeoutMs, onReplica, connections }: ServingStoreOptions) {
    replicaUrls.forEach(checkReplicaUrl);
    const config = {
      max: connections ?? POOL_SIZE,
      // A new connection's first statements take several times as long, and would fall to the first request after a lull.
      min: 1,
      keepAlive: true,
      settings: { statement_timeout: String(statementTimeoutMs) },
      query_timeout: statementTimeoutMs + SILENCE_MS,
      connectionTimeoutMillis: statementTimeoutMs + SILENCE_MS,
    };
    this.primary = connect(url, config);
    this.replicas = new Replicas(this.primary, replicaUrls, config, onReplica);
    this.headConnection = connect(url, {
      max: 1,
      idleTimeoutMillis: 0,
      query_timeout: HEAD_TIMEOUT_MS,
      connectionTimeoutMillis: HEAD_TIMEOUT_MS,
    });
    this.head = new HeadWatcher(this.headConnection);
    this.reader = { query: (text, values) => this.replicas.holding(this.head.seen).query(text, values) };
  }

  /** The head for a request that has just come in. */
  async currentHead(): Promise<Head> {
    const head = await this.head.current();
    if (head.stamp !== this.confirmed) {
      // This also empties the read services' caches.
      await latestPublication(this.reader);
      this.extents.clear();
      this.confirmed = head.stamp;
    }
    return head;
  }

  /** The size of every index at a publication no later than the head. */
  extentsAt(publication: number): Promise<Extents> {
    let extents = this.extents.get(publication);
    if (!extents) {
      extents = indexVersions(new Reader(this.reader, publication)).then(
        (versions) => new Extents(this.reader, publication, versions),
      );
      this.extents.set(publication, extents);
      extents.catch(() => this.extents.delete(publication));
    }
    return extents;
  }

  async close(): Promise<void> {
    this.head.stop();
    await Promise.all([this.replicas.close(), this.primary.close(), this.headConnection.close()]);
  }
}

/** The message leaves the text out, since it may hold a password. */
function checkReplicaUrl(url: string, position: number): void {
  if (/^postgres(ql)?:/.test(url) && URL.canParse(url)) return;
  throw new UserError(
    'BAD_REPLICA_URL',
    `Entry ${position + 1} of DATABASE_REPLICA_URLS is not a URL. Give postgres://user@host:port/database, separated by commas.`,
  );
}
