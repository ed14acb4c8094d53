import { setTimeout } from 'node:timers/promises';
import { messageOf, UserError } from '../../core/errors';
import { connect, type Database } from './database';
import { codeOf, storeFault } from './faults';
import { Session } from './session';
import { tlsRemedy } from './tls-remedy';

const CONNECT_TIMEOUT_MS = 15_000;
const RECOVERY_WAIT_MS = 60_000;
const RECOVERY_POLL_MS = 100;

const STILL_STARTING = '57P03';
const NO_SUCH_DATABASE = '3D000';
/** A setting's value is bad, its name is unknown, it is fixed, or the options cannot be read. */
const BAD_SETTING = ['22023', '42704', '55P02', '42601'];
/** PgBouncer gives every refusal this code. */
const POOLER_REFUSAL = '08P01';

const CERTIFICATE_STATES: Record<string, string> = {
  ENOENT: 'is missing',
  EACCES: 'cannot be read',
  EISDIR: 'is a folder',
};

/** Runs work on one connection, having checked that the database can hold a store. No error shows the password. */
export async function withFirstConnection(url: string, work: (database: Database) => Promise<void>): Promise<void> {
  const target = parseTarget(url);
  const database = connect(url, { max: 1, idleTimeoutMillis: 0, connectionTimeoutMillis: CONNECT_TIMEOUT_MS });
  try {
    const encoding = await awaitEncoding(database).catch((error: unknown) => {
      throw connectionFault(error, target);
    });
    if (encoding !== 'UTF8') {
      throw new UserError(
        'STORE_ENCODING',
        `The database "${target.database}" is encoded in ${encoding}, and groundrules needs UTF-8. ` +
          `Make one with CREATE DATABASE groundrules ENCODING 'UTF8' TEMPLATE template0, and name it in DATABASE_URL.`,
      );
    }
    await work(database);
  } finally {
    await database.close();
  }
}

/** The client is never connected: it only works out what pg makes of the URL and the PG variables. */
function parseTarget(url: string): Session {
  const malformed = new UserError(
    'BAD_DATABASE_URL',
    'DATABASE_URL is not a PostgreSQL address. Write it as postgres://user:password@host:5432/database, ' +
      'with any / ? # or % in the password percent-encoded.',
  );
  // An @ in the path means that a slash in the password cut the address short, so the rest must not be shown.
  if (!/^(postgres(ql)?:\/\/|socket:)/i.test(url) || /^[^/]*\/\/[^/?#]*(\/[^?]*|\?[^=]*|#.*)@/.test(url))
    throw malformed;
  try {
    return new Session({ connectionString: url });
  } catch (error) {
    const state = CERTIFICATE_STATES[codeOf(error)];
    if (!state) throw malformed;
    throw new UserError('BAD_DATABASE_URL', `DATABASE_URL names a certificate that ${state}: ${messageOf(error)}.`);
  }
}

/** A server that is starting or recovering says so, and is worth waiting for. */
async function awaitEncoding(database: Database): Promise<string | undefined> {
  const deadline = Date.now() + RECOVERY_WAIT_MS;
  for (;;) {
    try {
      return (await database.query<{ server_encoding: string }>('SHOW server_encoding'))[0]?.server_encoding;
    } catch (error) {
      if (codeOf(error) !== STILL_STARTING || Date.now() > deadline) throw error;
      await setTimeout(RECOVERY_POLL_MS);
    }
  }
}

function connectionFault(error: unknown, { host, port, user, database }: Session): UserError {
  const server = `The database server at ${host}:${port}`;
  const code = codeOf(error);
  const poolerSays = code === POOLER_REFUSAL ? messageOf(error) : '';
  const tls = tlsRemedy(error);
  if (tls) return new UserError('STORE_TLS', `${server} ${tls}`);
  if (BAD_SETTING.includes(code) || poolerSays.includes('startup parameter')) {
    return new UserError(
      'BAD_DATABASE_URL',
      `${server} refused a setting: ${messageOf(error)}. Check PGOPTIONS and the options in DATABASE_URL, ` +
        'and write each setting as -c name=value.',
    );
  }
  if (code === NO_SUCH_DATABASE || /^no such database|^database .* does not exist/.test(poolerSays)) {
    return new UserError(
      'NO_DATABASE',
      `${server} has no database "${database}". Create it, or correct the name in DATABASE_URL.`,
    );
  }
  if (
    code.startsWith('28') ||
    messageOf(error).startsWith('SASL') ||
    /authentication failed|no such user/.test(poolerSays)
  ) {
    const cause = code ? messageOf(error) : 'it asks for a password';
    return new UserError(
      'STORE_LOGIN',
      `${server} refused the user "${user}": ${cause}. Check the user and password in DATABASE_URL.`,
    );
  }
  const fault = storeFault(error);
  if (fault?.code === 'STORE_REFUSED') return fault;
  return new UserError(
    'STORE_UNAVAILABLE',
    `${server} cannot be reached (${messageOf(error) || code}). Check that it is running and that DATABASE_URL is right.`,
  );
}
