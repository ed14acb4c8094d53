import { execute, getOperationAST, type GraphQLFormattedError, parse } from 'graphql';
import type { Context } from '../../context';
import type { Arguments } from '../../limits/field-marks';
import { planOperation } from '../../limits/plan-operation';
import { buildApiSchema } from '../../schema/build-schema';
import { type Piece, type PieceOrder, readPiece } from '../downloads/download-request';
import { executePlan } from '../execute-plan';
import { type FaultLog, maskErrors, servedErrors } from '../mask-error';

/** An operation that the gateway has checked and charged for. */
export interface OperationOrder {
  readonly text: string;
  readonly operationName?: string;
  readonly variables?: Arguments;
  /** The event of a subscription. */
  readonly rootValue?: unknown;
}

export interface WrittenResult {
  /** As JSON, so that the serving thread need neither copy a long answer's rows nor write them. */
  readonly json?: string;
  readonly errors?: readonly GraphQLFormattedError[];
}

/** What each kind of heavy work is given, and what it gives. Both are copied between threads. */
export interface Tasks {
  readonly operation: { readonly order: OperationOrder; readonly result: WrittenResult };
  readonly piece: { readonly order: PieceOrder; readonly result: Piece };
}

type ThreadContext = Context & { readonly fictional: boolean };

export const TASKS: {
  [Kind in keyof Tasks]: (
    order: Tasks[Kind]['order'],
    context: ThreadContext,
    log: FaultLog,
  ) => Promise<Tasks[Kind]['result']>;
} = { operation: runOperation, piece: readPiece };

async function runOperation(order: OperationOrder, contextValue: Context, log: FaultLog): Promise<WrittenResult> {
  const { text, operationName, variables, rootValue } = order;
  const schema = buildApiSchema();
  const document = parse(text);
  const operation = rootValue === undefined && getOperationAST(document, operationName);
  const plan = operation && planOperation(schema, document, operation, variables);
  const { data, errors } = await (plan && plan.runnable
    ? executePlan(plan, contextValue)
    : execute({ schema, document, operationName, variableValues: variables, rootValue, contextValue }));
  return {
    json: JSON.stringify(data),
    errors: errors && servedErrors(errors.flatMap((error) => maskErrors(error, log))),
  };
}
