const QUERY_CANCELED = '57014';

/** PostgreSQL's codes for a connection that is refused or ended, and the system's for one that cannot be made. */
const UNREACHABLE_CODE = /^(08...|57P0[1-5]|53300|E(CONN[A-Z]+|PIPE|TIMEDOUT|NOTFOUND|AI_AGAIN|(HOST|NET)UNREACH))$/;
/** The driver's own connection faults carry no code. */
const UNREACHABLE_MESSAGE = /^(Connection terminated|timeout exceeded when trying to connect|Query read timeout)/;

function fieldOf(error: unknown, name: 'code' | 'message'): string {
  return String((error as Record<string, unknown> | undefined)?.[name]);
}

export function isTimeout(error: unknown): boolean {
  return fieldOf(error, 'code') === QUERY_CANCELED;
}

export function isUnreachable(error: unknown): boolean {
  return UNREACHABLE_CODE.test(fieldOf(error, 'code')) || UNREACHABLE_MESSAGE.test(fieldOf(error, 'message'));
}
