import { messageOf } from '../../core/errors';
import { connect, type Database, type DatabaseConfig, type Sql } from '../connection/database';
import { isTimeout, isUnreachable } from '../connection/faults';
import { type Head, readHead } from './head';

const PROBE_INTERVAL_MS = 1000;
const PROBE_TIMEOUT_MS = 2000;
const NEWEST = 'SELECT coalesce(max(id), 0) AS id FROM publications';

export interface ReplicaStatus {
  /** Host and port, without the password. */
  readonly address: string;
  /** The newest publication that it is known to hold; undefined while it is out of use. */
  readonly publication: number | undefined;
  readonly statements: number;
}

/** Told when a replica goes out of use, with the cause, and when it comes into use. */
export type ReplicaListener = (address: string, fault?: string) => void;

/**
 * A publication commits in one transaction, after the facts that it reads, and a streaming replica replays commits in
 * order. So a replica that shows a publication's row holds all of it, and answers exactly as the primary would.
 */
class Replica {
  readonly address: string;
  /** How far it had come when last asked; undefined while it is out of use. */
  head: Head | undefined;
  statements = 0;
  /** The newest publication ever trusted to it. */
  private trusted = 0;
  private inUse: boolean | undefined;
  private probing: Promise<void> | undefined;
  private readonly pool: Database;
  private readonly prober: Database;

  constructor(
    url: string,
    config: DatabaseConfig,
    private readonly listener: ReplicaListener,
  ) {
    this.address = new URL(url).host;
    this.prober = connect(url, { max: 1, connectionTimeoutMillis: PROBE_TIMEOUT_MS, query_timeout: PROBE_TIMEOUT_MS });
    this.pool = connect(url, {
      ...config,
      // A replica that restarts can open at an earlier point than it had reached, so each new connection looks again.
      verify: async (sql) => {
        const [newest] = await sql.query<{ id: number }>(NEWEST);
        if ((newest?.id ?? 0) < this.trusted) throw new Error('It has gone back.');
      },
    });
  }

  probe(): Promise<void> {
    this.probing ??= readHead(this.prober)
      .then((head) => (head.publication >= this.trusted ? this.use(head) : this.avoid('It is catching up.')))
      .catch((error: unknown) => this.avoid(messageOf(error)))
      .finally(() => (this.probing = undefined));
    return this.probing;
  }

  /** A statement that fails here is run on the primary, which gives the same answer at the same publication. */
  backedBy(primary: Sql): Sql {
    return {
      query: async <Row>(text: string, values?: readonly unknown[]) => {
        if (!this.head) return primary.query<Row>(text, values);
        try {
          const rows = await this.pool.query<Row>(text, values);
          this.statements += 1;
          return rows;
        } catch (error) {
          if (isTimeout(error)) throw error;
          if (isUnreachable(error)) this.avoid(messageOf(error));
          return primary.query<Row>(text, values);
        }
      },
    };
  }

  async close(): Promise<void> {
    await this.probing;
    await Promise.all([this.pool.close(), this.prober.close()]);
  }

  private use(head: Head): void {
    if (this.inUse !== true) this.listener(this.address);
    this.inUse = true;
    this.head = head;
    this.trusted = head.publication;
  }

  private avoid(fault: string): void {
    if (this.inUse !== false) this.listener(this.address, fault);
    this.inUse = false;
    this.head = undefined;
  }
}

/** Shares reads among the streaming replicas that are up to date, and falls back on the primary. */
export class Replicas {
  private readonly replicas: Replica[];
  private readonly timer: NodeJS.Timeout;
  private turn = 0;

  constructor(
    private readonly primary: Sql,
    urls: readonly string[],
    config: DatabaseConfig,
    listener: ReplicaListener,
  ) {
    this.replicas = urls.map((url) => new Replica(url, config, listener));
    this.timer = setInterval(() => void this.probe(), PROBE_INTERVAL_MS).unref();
  }

  /** Asks each replica how far it has come. It never fails. */
  async probe(): Promise<void> {
    await Promise.all(this.replicas.map((replica) => replica.probe()));
  }

  /** Somewhere to read that holds the primary's head whole. Going by the stamp also rules out a copy of another store. */
  holding(head: Head | undefined): Sql {
    const ready = this.replicas.filter((replica) => head && replica.head?.stamp === head.stamp);
    return ready[this.turn++ % ready.length]?.backedBy(this.primary) ?? this.primary;
  }

  status(): ReplicaStatus[] {
    return this.replicas.map(({ address, head, statements }) => ({
      address,
      publication: head?.publication,
      statements,
    }));
  }

  async close(): Promise<void> {
    clearInterval(this.timer);
    await Promise.all(this.replicas.map((replica) => replica.close()));
  }
}
