import { Pool, type PoolClient, type PoolConfig, types } from 'pg';

/** Anything that runs SQL: a pool, or the one connection of a transaction. */
export interface Sql {
  /** With a `name`, the statement is planned once on each connection. */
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
}

const DATE_ARRAY = 1182;
const NUMERIC_ARRAY = 1231;
const TEXT_ARRAY = 1009;

// Left alone, pg turns a date into a Date in local time and a numeric[] into floats.
function getTypeParser(oid: number): (text: string) => unknown {
  if (oid === types.builtins.DATE) return (text) => text;
  return types.getTypeParser(oid === DATE_ARRAY || oid === NUMERIC_ARRAY ? TEXT_ARRAY : oid);
}

function sqlOver(connection: Pool | PoolClient): Sql {
  return {
    query: async <Row>(text: string, values?: readonly unknown[], name?: string) =>
      (await connection.query({ text, values: values as unknown[] | undefined, name })).rows as Row[],
  };
}

/** A lost connection also fails the query that was using it, which is where it is reported. */
function ignoreLostConnection(): void {}

export function connect(url: string, config: PoolConfig = {}): Database {
  const pool = new Pool({
    ...config,
    connectionString: url,
    options: `-c datestyle=ISO -c jit=off ${config.options ?? ''}`,
    types: { getTypeParser },
  });
  pool.on('error', ignoreLostConnection);
  pool.on('connect', (client) => client.on('error', ignoreLostConnection));
  return {
    ...sqlOver(pool),
    async transaction(work) {
      const client = await pool.connect();
      try {
        await client.query('BEGIN');
        const result = await work({ ...sqlOver(client), client });
        await client.query('COMMIT');
        client.release();
        return result;
      } catch (error) {
        // Dropping the connection rolls back, even in the middle of a COPY.
        client.release(true);
        throw error;
      }
    },
    close: () => pool.end(),
  };
}
