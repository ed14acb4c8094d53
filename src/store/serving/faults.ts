import { messageOf } from '../../core/errors';
import { codeOf, isLostConnection } from '../connection/faults';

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
