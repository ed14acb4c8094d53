import { GraphQLError, type GraphQLFormattedError } from 'graphql';
import { messageOf, UserError } from '../../core/errors';
import { isTimeout, isUnreachable } from '../../services/serving/serving-store';
import { Refusal } from '../limits/refusal';
import { inPathOrder } from '../run-operation';

export interface FaultLog {
  error(fields: object, message: string): void;
}

/** One fault can fail every row of a list. */
const MAX_ERRORS = 100;
const RETRY_SOON = { headers: { 'retry-after': '1' } };
/** A fault in a loader fails every row that waited for it, and is logged once. */
const logged = new WeakSet<object>();

/** What a client may be told of a fault. Anything unexpected goes to the log, and the client gets a fixed message. */
export function refusalOf(error: unknown, log: FaultLog): Refusal {
  if (error instanceof Refusal) return error;
  if (error instanceof UserError) return new Refusal(400, error.code, error.message);
  // Validation throws, rather than reports, a variable in @skip or @include on a subscription's field.
  if (error instanceof GraphQLError && !error.originalError) {
    return new Refusal(400, 'GRAPHQL_VALIDATION_FAILED', error.message, { faults: [error] });
  }
  const refusal = unexpected(error);
  if (typeof error === 'object' && error !== null) {
    if (logged.has(error)) return refusal;
    logged.add(error);
  }
  // Only the message and the stack: a driver's error can carry its connection, password and all.
  const stack = refusal.status === 500 ? (error as Error | undefined)?.stack : undefined;
  log.error({ code: refusal.code, cause: messageOf(error), stack }, 'request failed');
  return refusal;
}

function unexpected(error: unknown): Refusal {
  if (isTimeout(error)) {
    return new Refusal(504, 'TIMEOUT', 'The database took too long. Ask for less at once, or try again later.');
  }
  if (isUnreachable(error)) {
    return new Refusal(503, 'STORE_UNAVAILABLE', 'The database cannot be reached. Try again shortly.', RETRY_SOON);
  }
  return new Refusal(500, 'INTERNAL_SERVER_ERROR', "Something went wrong. The server's log has the cause.");
}

/** Any fault as the `errors` of a response: each with a stable code, and none with a stack or SQL. */
export function maskErrors(error: unknown, log: FaultLog): GraphQLFormattedError[] {
  if (error instanceof GraphQLError) return [maskGraphQLError(error, log)];
  const { code, message, details } = refusalOf(error, log);
  const extensions = { code, ...details.extensions };
  return (
    details.faults?.map((fault) => withExtensions(fault, { code, ...fault.extensions })) ?? [{ message, extensions }]
  );
}

/** The errors that a response lists. */
export function servedErrors<Fault extends { readonly path?: readonly unknown[] }>(errors: readonly Fault[]): Fault[] {
  return inPathOrder(errors).slice(0, MAX_ERRORS);
}

function maskGraphQLError(error: GraphQLError, log: FaultLog): GraphQLFormattedError {
  let cause: Error = error;
  while (cause instanceof GraphQLError && cause.originalError) cause = cause.originalError;
  if (cause instanceof GraphQLError) return withExtensions(error, { code: error.extensions.code ?? 'BAD_USER_INPUT' });
  const { code, message, details } = refusalOf(cause, log);
  return { ...withExtensions(error, { code, ...details.extensions }), message };
}

function withExtensions(error: GraphQLError, extensions: Record<string, unknown>): GraphQLFormattedError {
  return { ...error.toJSON(), extensions };
}
