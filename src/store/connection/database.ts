import { Pool, type PoolClient, type PoolConfig, types } from 'pg';
import { codeOf, isLostConnection } from './faults';
import { Session, type SessionConfig } from './session';

/** Anything that runs SQL: a pool, or the one connection of a transaction. */
export interface Sql {
  /** With a `name`, the statement is planned once on each direct connection. */
  query<Row>(text: string, values?: readonly unknown[], name?: string): Promise<Row[]>;
}

/** One connection inside a transaction. `client` is for COPY. */
export interface Transaction extends Sql {
  readonly client: PoolClient;
}

export interface Database extends Sql {
  /** Commits if the work returns and rolls back if it throws. */
  transaction<Result>(work: (transaction: Transaction) => Promise<Result>): Promise<Result>;
  close(): Promise<void>;
  /** Runs in place of a writer's work, once it has the lock. A job uses it to make its change once only. */
  aroundWrite?<Result>(transaction: Transaction, work: (transaction: Transaction) => Promise<Result>): Promise<Result>;
}

const DATE_ARRAY = 1182;
const NUMERIC_ARRAY = 1231;
const TEXT_ARRAY = 1009;

// Left alone, pg turns a date into a Date in local time and a numeric[] into floats.
function getTypeParser(oid: number): (text: string) => unknown {
  if (oid === types.builtins.DATE) return (text) => text;
  return types.getTypeParser(oid === DATE_ARRAY || oid === NUMERIC_ARRAY ? TEXT_ARRAY : oid);
}

export interface DatabaseConfig extends Omit<PoolConfig, 'verify' | 'options'>, Pick<SessionConfig, 'settings'> {
  /** Throws if the server is not to be used. It is asked whenever the server may have restarted. */
  readonly verify?: (sql: Sql) => Promise<void>;
}

type Borrowed = Session & PoolClient;

function sqlOver(session: Session): Sql {
  return {
    query: async <Row>(text: string, values?: readonly unknown[], name?: string) => {
      const statement = { text, values: values as unknown[] | undefined, name: session.pooled ? undefined : name };
      return (await session.query(statement)).rows as Row[];
    },
  };
}

export function connect(url: string, { verify, ...config }: DatabaseConfig = {}): Database {
  const pool = new Pool({
    ...config,
    connectionString: url,
    types: { getTypeParser },
    Client: Session,
    // eslint-disable-next-line @typescript-eslint/no-misused-promises -- The pool awaits it, though its types say otherwise.
    async onConnect(client) {
      const session = client as Session;
      await session.setUp();
      if (!session.pooled) await verify?.(sqlOver(session));
    },
  });
  // A lost connection also fails the query that was using it, which is where it is reported.
  pool.on('error', () => undefined);

  async function borrow<Result>(work: (session: Borrowed) => Promise<Result>): Promise<Result> {
    const session = (await pool.connect()) as Borrowed;
    try {
      const result = await work(session);
      session.release();
      return result;
    } catch (error) {
      // Dropping the connection rolls back, even in the middle of a COPY.
      session.release(true);
      throw isLostConnection(error) && !codeOf(error) ? (session.lostTo ?? error) : error;
    }
  }

  async function transact<Result>(
    session: Borrowed,
    work: (transaction: Transaction) => Promise<Result>,
  ): Promise<Result> {
    await session.begin();
    if (session.pooled) await verify?.(sqlOver(session));
    const result = await work({ ...sqlOver(session), client: session });
    await session.query('COMMIT');
    return result;
  }

  return {
    // Behind a pooler even one statement needs a transaction, to carry the settings.
    query: (text, values, name) =>
      borrow((session) =>
        session.pooled
          ? transact(session, (sql) => sql.query(text, values))
          : sqlOver(session).query(text, values, name),
      ),
    transaction: (work) => borrow((session) => transact(session, work)),
    close: () => pool.end(),
  };
}

/** Runs reads that all see the store as it was at one moment. */
export function inSnapshot<Result>(
  database: Database,
  work: (transaction: Transaction) => Promise<Result>,
): Promise<Result> {
  return database.transaction(async (transaction) => {
    await transaction.query('SET TRANSACTION ISOLATION LEVEL REPEATABLE READ, READ ONLY');
    return work(transaction);
  });
}
