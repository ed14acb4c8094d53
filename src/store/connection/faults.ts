import { messageOf, UserError } from '../../core/errors';

/** The limits on a statement, on a wait for a lock, and on a transaction that is idle or long. */
const TIMEOUT_CODES = ['57014', '55P03', '25P03', '25P04'];

/** Too many connections, a name that does not resolve, or no route. */
const NO_CONNECTION_CODES = /^(53300|ENOTFOUND|EAI_AGAIN|ENETUNREACH)$/;
/** The driver's own time-outs carry no code. */
const SILENCE_MESSAGES = /^(timeout exceeded when trying to connect|Query read timeout)/;

export function isTimeout(error: unknown): boolean {
  return TIMEOUT_CODES.includes(codeOf(error));
}

export function isUnreachable(error: unknown): boolean {
  return isLostConnection(error) || NO_CONNECTION_CODES.test(codeOf(error)) || SILENCE_MESSAGES.test(messageOf(error));
}

/** A system error's name, such as ENOENT, or PostgreSQL's SQLSTATE. */
export function codeOf(error: unknown): string {
  const code = (error as { code?: unknown } | null | undefined)?.code;
  return typeof code === 'string' ? code : '';
}

const LOST_CODES = /^(08...|57P0[1-5]|ECONNREFUSED|ECONNRESET|EPIPE|ETIMEDOUT|EHOSTUNREACH)$/;
// pg gives these no code.
const LOST_MESSAGES = /^(Connection terminated|Client has encountered a connection error)/;

export function isLostConnection(error: unknown): boolean {
  return LOST_CODES.test(codeOf(error)) || LOST_MESSAGES.test(messageOf(error));
}

function liftLimit(setting: string): string {
  return `Nothing was changed. Run the command again, with PGOPTIONS='-c ${setting}=0' to lift the limit.`;
}

/** By SQLSTATE. */
const REMEDIES: Record<string, string> = {
  '25006': 'It is read-only: point DATABASE_URL at the primary server.',
  '25P03': liftLimit('idle_in_transaction_session_timeout'),
  '25P04': liftLimit('transaction_timeout'),
  '3F000': 'Grant the user in DATABASE_URL a schema of its own.',
  '40P01': 'Another session was in its way. Nothing was changed: run the command again.',
  '42501': 'Connect as the owner of the database, or grant that right to the user in DATABASE_URL.',
  '42P07': 'Another program keeps its tables there: give groundrules a database of its own.',
  '53100': 'Free some disk space and run the command again.',
  '53200': 'Give the server more memory and run the command again.',
  '53300': 'Close other connections, or raise max_connections.',
  '55P03': `Another command or session holds the store. ${liftLimit('lock_timeout')}`,
  '57014': 'Raise statement_timeout if it is set, and run the command again.',
};

/** Puts a fault of the database or its machine in the user's terms. Undefined for any other error. */
export function storeFault(error: unknown): UserError | undefined {
  if (isLostConnection(error)) {
    return new UserError(
      'STORE_UNAVAILABLE',
      `The connection to the database was lost (${messageOf(error) || codeOf(error)}). ` +
        'A change is stored whole or not at all, so it is safe to run the command again.',
    );
  }
  const remedy = REMEDIES[codeOf(error)];
  return remedy ? new UserError('STORE_REFUSED', `The database refused: ${messageOf(error)}. ${remedy}`) : undefined;
}
