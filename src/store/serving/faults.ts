import { messageOf } from '../../core/errors';
import { codeOf, isLostConnection } from '../faults';

const QUERY_CANCELED = '57014';

/** Too many connections, a name that does not resolve, or no route. */
const NO_CONNECTION_CODES = /^(53300|ENOTFOUND|EAI_AGAIN|ENETUNREACH)$/;
/** The driver's own time-outs carry no code. */
const SILENCE_MESSAGES = /^(timeout exceeded when trying to connect|Query read timeout)/;

export function isTimeout(error: unknown): boolean {
  return codeOf(error) === QUERY_CANCELED;
}

export function isUnreachable(error: unknown): boolean {
  return isLostConnection(error) || NO_CONNECTION_CODES.test(codeOf(error)) || SILENCE_MESSAGES.test(messageOf(error));
}
