import type { LiveService } from '../services/live/live-service';
import type { Database } from '../services/serving/serving-store';
import type { Access } from '../services/snapshot/access';
import { Snapshot, type Sql } from '../services/snapshot/snapshot';

export interface ContextOptions {
  /** What is cached between requests is kept for each `sql` object, so pass the same one every time. */
  readonly sql: Sql;
  /** From `latestPublication`. The whole request reads it. */
  readonly publication: number;
  readonly access: Access;
}

export interface Context extends ContextOptions {
  readonly snapshot: Snapshot;
}

/** What resolvers get under a server. `groundrules query` gives them only the Context. */
export interface ServerContext extends Context {
  /** For writes, and for reads of what changes between publications. */
  readonly primary: Database;
  readonly live: LiveService;
  readonly keyId?: string;
  readonly fictional: boolean;
}

/** One for each request. */
export function createContext({ sql, publication, access }: ContextOptions): Context {
  return { sql, publication, access, snapshot: new Snapshot(sql, publication, access) };
}
