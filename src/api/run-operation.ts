import { execute, type FormattedExecutionResult, GraphQLError, parse, validate } from 'graphql';
import { UserError } from '../core/errors';
import { compareText } from '../core/values/order';
import { type Access, READ_ALL } from '../services/snapshot/access';
import { latestPublication } from '../services/snapshot/latest-publication';
import type { Sql } from '../services/snapshot/snapshot';
import { createContext } from './context';
import { buildApiSchema } from './schema/build-schema';

export interface Operation {
  readonly text: string;
  readonly variables?: Readonly<Record<string, unknown>>;
  readonly operationName?: string;
  readonly access?: Access;
}

/** Runs one operation with no server. Errors carry the codes that the server gives them. */
export async function runOperation(sql: Sql, operation: Operation): Promise<FormattedExecutionResult> {
  const { text, variables, operationName, access = READ_ALL } = operation;
  const schema = buildApiSchema();
  let document;
  try {
    document = parse(text);
  } catch (error) {
    if (error instanceof GraphQLError) return withCodes([error], 'GRAPHQL_PARSE_FAILED');
    throw error;
  }
  const invalid = validate(schema, document);
  if (invalid.length > 0) return withCodes(invalid, 'GRAPHQL_VALIDATION_FAILED');
  const contextValue = createContext({ sql, publication: await latestPublication(sql), access });
  const { data, errors } = await execute({ schema, document, contextValue, variableValues: variables, operationName });
  if (!errors) return { data };
  if (data !== undefined) return { ...withCodes(inPathOrder(errors), 'INTERNAL_SERVER_ERROR'), data };
  // Nothing ran: either a variable is wrong, which has a place in the text, or no operation could be chosen.
  return withCodes(errors, errors[0]?.nodes ? 'BAD_USER_INPUT' : 'OPERATION_RESOLUTION_FAILURE');
}

/** Errors arrive as their statements finish. In this order, the same request always gives the same bytes. */
export function inPathOrder<Fault extends { readonly path?: readonly unknown[] }>(errors: readonly Fault[]): Fault[] {
  return errors.toSorted((a, b) => compareText(a.path?.join('.') ?? '', b.path?.join('.') ?? ''));
}

function withCodes(errors: readonly GraphQLError[], otherwise: string): FormattedExecutionResult {
  return {
    errors: errors.map((error) => {
      const code = error.originalError instanceof UserError ? error.originalError.code : error.extensions.code;
      return { ...error.toJSON(), extensions: { ...error.extensions, code: code ?? otherwise } };
    }),
  };
}
