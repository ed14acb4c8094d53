import {
  type DocumentNode,
  type FieldNode,
  type FragmentDefinitionNode,
  getArgumentValues,
  getNamedType,
  getVariableValues,
  GraphQLError,
  type GraphQLField,
  type GraphQLObjectType,
  type GraphQLResolveInfo,
  type GraphQLSchema,
  isAbstractType,
  isObjectType,
  type OperationDefinitionNode,
} from 'graphql';
import { collectFields, collectSubfields } from 'graphql/execution/collectFields';
import { getFieldDef } from 'graphql/execution/execute';
import { fragmentsOf } from './check-shape';
import { type Arguments, marksOf } from './field-marks';

/** One field of the answer, with fragments merged and arguments worked out. */
export interface Step {
  /** Its name in the answer. */
  readonly key: string;
  readonly parent: GraphQLObjectType;
  readonly field: GraphQLField<unknown, unknown>;
  readonly nodes: readonly FieldNode[];
  readonly args: Arguments;
  readonly steps: readonly Step[];
}

export interface Plan {
  readonly steps: readonly Step[];
  readonly request: Pick<GraphQLResolveInfo, 'schema' | 'operation' | 'fragments' | 'variableValues' | 'rootValue'>;
  /** False where something in it is faulty or unusual, and it is for graphql-js to run. */
  readonly runnable: boolean;
  /** Whether the answer can change between publications. */
  readonly volatile: boolean;
  /** Whether it selects a field that is marked as heavy. */
  readonly heavy: boolean;
  /** The publications asked for by `knownAt`. */
  readonly knownAt: ReadonlySet<number>;
}

/** Lays out an operation of a checked document. With variables that do not fit, nothing runs and the plan is empty. */
export function planOperation(
  schema: GraphQLSchema,
  document: DocumentNode,
  operation: OperationDefinitionNode,
  variables: Arguments = {},
): Plan {
  const { coerced } = getVariableValues(schema, operation.variableDefinitions ?? [], variables, { maxErrors: 1 });
  const root = schema.getRootType(operation.operation);
  const fragments = Object.fromEntries(fragmentsOf(document));
  const request = { schema, operation, fragments, variableValues: coerced ?? {}, rootValue: undefined };
  const planner = new Planner(schema, fragments, request.variableValues);
  const steps = coerced && root ? planner.planRoot(root, operation) : [];
  return {
    steps,
    request,
    runnable: planner.runnable && steps.length > 0,
    volatile: planner.volatile,
    heavy: planner.heavy,
    knownAt: planner.knownAt,
  };
}

class Planner {
  volatile = false;
  heavy = false;
  runnable = true;
  readonly knownAt = new Set<number>();
  /** A fragment's field is met wherever the fragment is spread, and its arguments may be long. */
  private readonly args = new Map<FieldNode, Arguments>();

  constructor(
    private readonly schema: GraphQLSchema,
    private readonly fragments: Record<string, FragmentDefinitionNode>,
    private readonly variables: Arguments,
  ) {}

  planRoot(root: GraphQLObjectType, { selectionSet }: OperationDefinitionNode): Step[] {
    return this.plan(root, () => collectFields(this.schema, this.fragments, this.variables, root, selectionSet));
  }

  private plan(parent: GraphQLObjectType, collect: () => Map<string, readonly FieldNode[]>): Step[] {
    return [...(this.unlessFaulty(collect) ?? [])].flatMap(([key, nodes]) => this.step(key, parent, nodes) ?? []);
  }

  private step(key: string, parent: GraphQLObjectType, nodes: readonly FieldNode[]): Step | undefined {
    const node = nodes[0] as FieldNode;
    const field = getFieldDef(this.schema, parent, node);
    if (!field) return undefined;
    const args = this.args.get(node) ?? this.unlessFaulty(() => getArgumentValues(field, node, this.variables)) ?? {};
    this.args.set(node, args);
    if (marksOf(field).volatile) this.volatile = true;
    if (marksOf(field).heavy?.(args)) this.heavy = true;
    if (typeof args.knownAt === 'string') this.knownAt.add(Number(args.knownAt));
    const steps = this.possibleTypes(field).flatMap((type) =>
      this.plan(type, () => collectSubfields(this.schema, this.fragments, this.variables, type, nodes)),
    );
    if (key === '__proto__' || isAbstractType(getNamedType(field.type))) this.runnable = false;
    return { key, parent, field, nodes, args, steps };
  }

  private possibleTypes(field: GraphQLField<unknown, unknown>): readonly GraphQLObjectType[] {
    const type = getNamedType(field.type);
    if (isAbstractType(type)) return this.schema.getPossibleTypes(type);
    return isObjectType(type) ? [type] : [];
  }

  /** A null given for a required argument fails that field alone, and it is for execution to say so. */
  private unlessFaulty<Result>(work: () => Result): Result | undefined {
    try {
      return work();
    } catch (error) {
      if (!(error instanceof GraphQLError)) throw error;
      this.runnable = false;
      return undefined;
    }
  }
}
