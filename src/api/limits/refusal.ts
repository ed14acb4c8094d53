import type { GraphQLError } from 'graphql';
import { UserError } from '../../core/errors';

export interface RefusalDetails {
  readonly headers?: Readonly<Record<string, string>>;
  /** Served beside `code`. */
  readonly extensions?: Readonly<Record<string, unknown>>;
  /** Where a document has several faults, each with its place. */
  readonly faults?: readonly GraphQLError[];
}

/** A request that is turned away before any of it runs. */
export class Refusal extends UserError {
  constructor(
    readonly status: number,
    code: string,
    message: string,
    readonly details: RefusalDetails = {},
  ) {
    super(code, message);
  }
}

export function overLimit(code: string, limit: number, message: string): Refusal {
  return new Refusal(400, code, message, { extensions: { limit } });
}

export function tryLater(status: number, code: string, cause: string, retryAfter: number): Refusal {
  return new Refusal(status, code, `${cause} Try again in ${retryAfter} s.`, {
    headers: { 'retry-after': String(retryAfter) },
    extensions: { retryAfter },
  });
}

export function grouped(count: number): string {
  return count.toLocaleString('en-GB');
}
