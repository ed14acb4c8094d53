import {
  type ExecutionResult,
  getNullableType,
  type GraphQLError,
  type GraphQLLeafType,
  type GraphQLOutputType,
  type GraphQLResolveInfo,
  isLeafType,
  isListType,
  isNonNullType,
  locatedError,
  OperationTypeNode,
  responsePathAsArray,
} from 'graphql';
import type { Plan, Step } from '../limits/plan-operation';

type Path = GraphQLResolveInfo['path'];
type Holder = Record<string | number, unknown>;

/** Turns a resolved value into its part of the answer, or a promise of it. `key` is its place below `above`. */
type Complete = (value: unknown, above: Path | undefined, key: string | number) => unknown;

/**
 * Runs the plan that an operation was costed by, with the results that graphql-js gives. That works out each field's
 * definition, arguments and `info` again for every row, which is most of the time of a long list; this does it once.
 */
export async function executePlan(plan: Plan, context: unknown): Promise<ExecutionResult> {
  const run = new Run(plan, context);
  const data: Holder = {};
  // Mutations run one after another, and other fields together.
  const turns =
    plan.request.operation.operation === OperationTypeNode.MUTATION ? plan.steps.map((step) => [step]) : [plan.steps];
  try {
    for (const steps of turns) Object.assign(data, await run.object(steps)(undefined, undefined));
  } catch (error) {
    return { errors: [...run.errors, error as GraphQLError], data: null };
  }
  return run.errors.length > 0 ? { errors: run.errors, data } : { data };
}

class Run {
  readonly errors: GraphQLError[] = [];

  constructor(
    private readonly plan: Plan,
    private readonly context: unknown,
  ) {}

  object(steps: readonly Step[]): (source: unknown, path: Path | undefined) => unknown {
    const fields = steps.map((step) => ({
      key: step.key,
      read: this.reader(step),
      complete: this.guarded(step, step.field.type),
    }));
    return (source, path) => {
      const answer: Holder = {};
      let waits = false;
      for (const { key, read, complete } of fields) {
        waits = isPromise((answer[key] = complete(read(source, path), path, key))) || waits;
      }
      return waits ? settled(answer) : answer;
    };
  }

  /** An error is returned, not thrown, and is dealt with as any other value is. */
  private reader({
    key,
    field,
    parent: parentType,
    nodes: fieldNodes,
    args,
  }: Step): (source: unknown, above: Path | undefined) => unknown {
    const { name, resolve, type: returnType } = field;
    const { context } = this;
    const { schema, operation, fragments, variableValues, rootValue } = this.plan.request;
    const info = (prev: Path | undefined): GraphQLResolveInfo => {
      const path = { prev, key, typename: parentType.name };
      // Spelled out, since a spread for each row is slow.
      return {
        fieldName: name,
        fieldNodes,
        returnType,
        parentType,
        path,
        schema,
        operation,
        fragments,
        variableValues,
        rootValue,
      };
    };
    return (source, above) => {
      try {
        if (resolve) return resolve(source, { ...args }, context, info(above));
        const value = (source as Holder | undefined)?.[name];
        return typeof value === 'function' ? value.call(source, { ...args }, context, info(above)) : value;
      } catch (error) {
        return error instanceof Error ? error : new Error(String(error));
      }
    };
  }

  /** A fault makes its place null. Where that is not allowed, it passes upwards as a rejected promise. */
  private guarded(step: Step, type: GraphQLOutputType): Complete {
    const required = isNonNullType(type);
    const complete = this.completer(step, getNullableType(type));
    const fail = (fault: unknown, prev: Path | undefined, key: string | number): unknown => {
      const error = locatedError(fault, step.nodes, responsePathAsArray({ prev, key, typename: undefined }));
      if (required) return Promise.reject(error);
      this.errors.push(error);
      return null;
    };
    const guard: Complete = (value, above, key) => {
      try {
        if (value === null || value === undefined) {
          if (required)
            throw new Error(`Cannot return null for non-nullable field ${step.parent.name}.${step.field.name}.`);
          return null;
        }
        if (typeof value === 'object') {
          if (value instanceof Error) throw value;
          if (isPromise(value))
            return value.then(
              (arrived) => guard(arrived, above, key),
              (fault) => fail(fault, above, key),
            );
        }
        const answer = complete(value, above, key);
        return isPromise(answer) ? answer.catch((fault) => fail(fault, above, key)) : answer;
      } catch (fault) {
        return fail(fault, above, key);
      }
    };
    return guard;
  }

  private completer(step: Step, type: GraphQLOutputType): Complete {
    if (isLeafType(type)) return (value) => serialize(type, value);
    if (!isListType(type)) {
      const object = this.object(step.steps);
      return (value, prev, key) => object(value, { prev, key, typename: undefined });
    }
    const item = this.guarded(step, type.ofType);
    return (value, prev, key) => {
      if (typeof value === 'string') throw new Error(`${step.parent.name}.${step.field.name} must be a list.`);
      const path = { prev, key, typename: undefined };
      const answer = [...(value as Iterable<unknown>)].map((each, at) => item(each, path, at));
      return answer.some(isPromise) ? settled(answer) : answer;
    };
  }
}

function serialize(type: GraphQLLeafType, value: unknown): unknown {
  const served = type.serialize(value);
  if (served === null || served === undefined) throw new Error(`${type.name} served nothing.`);
  return served;
}

function isPromise(value: unknown): value is Promise<unknown> {
  return typeof value === 'object' && value instanceof Promise;
}

/** Waits for every part, even after one has failed, so that the errors reported do not depend on timing. */
async function settled(parts: Holder | unknown[]): Promise<unknown> {
  const keys = Object.keys(parts);
  const outcomes = await Promise.allSettled(Object.values(parts));
  outcomes.forEach((outcome, at) => {
    if (outcome.status === 'rejected') throw outcome.reason;
    (parts as Holder)[keys[at] as string] = outcome.value;
  });
  return parts;
}
