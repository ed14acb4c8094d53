import {
  getNamedType,
  getNullableType,
  type GraphQLArgument,
  type GraphQLField,
  type GraphQLInputType,
  type GraphQLObjectType,
  type GraphQLSchema,
  isAbstractType,
  isEnumType,
  isInputObjectType,
  isListType,
  isObjectType,
  isRequiredArgument,
  isRequiredInputField,
} from 'graphql';

type Field = GraphQLField<unknown, unknown>;

export interface Samples {
  /** GraphQL text, by `Type.field(argument)`, which is always passed, or else by a required argument's name or type. */
  usual: Record<string, string>;
  /** Each is tried in every argument that takes an ID or a String, at any depth of an input. */
  probes: string[];
}

export interface WalkQuery {
  text: string;
  probe?: string;
  /** The `Type.field` that is varied. */
  field: string;
}

/**
 * Queries that reach every field through every field that returns its type, and that try each probe in every
 * argument that can take it, and each value of every enum argument.
 */
export function walkQueries(schema: GraphQLSchema, samples: Samples): WalkQuery[] {
  const queries: WalkQuery[] = [];
  const paths = new Map<GraphQLObjectType, (inner: string) => string>([
    [schema.getQueryType()!, (inner) => `{ ${inner} }`],
  ]);

  function usual(type: GraphQLInputType, ...names: string[]): string {
    const nullable = getNullableType(type);
    if (isListType(nullable)) return `[${usual(nullable.ofType, ...names)}]`;
    if (isEnumType(nullable)) return nullable.getValues()[0]!.name;
    if (isInputObjectType(nullable)) {
      const required = Object.values(nullable.getFields()).filter(isRequiredInputField);
      return `{ ${required.map((field) => `${field.name}: ${usual(field.type, field.name)}`).join(' ')} }`;
    }
    const sample = [...names, nullable.name].map((name) => samples.usual[name]).find(Boolean);
    if (!sample) throw new Error(`The walk needs a usual value for ${names[0]}, of type ${nullable.name}.`);
    return sample;
  }

  function variations(type: GraphQLInputType): { value: string; probe?: string }[] {
    const named = getNamedType(type);
    if (isEnumType(named)) return named.getValues().map(({ name }) => ({ value: name }));
    if (!isInputObjectType(named)) {
      return ['ID', 'String'].includes(named.name)
        ? samples.probes.map((probe) => ({ value: `"${probe}"`, probe }))
        : [];
    }
    const fields = Object.values(named.getFields());
    return fields.flatMap((field) => {
      const others = fields.filter((other) => other !== field && isRequiredInputField(other));
      const rest = others.map((other) => `${other.name}: ${usual(other.type, other.name)}`).join(' ');
      return variations(field.type).map(({ value, probe }) => ({
        value: `{ ${rest} ${field.name}: ${value} }`,
        probe,
      }));
    });
  }

  function call(parent: GraphQLObjectType, field: Field, varied?: GraphQLArgument, value?: string) {
    const args = field.args
      .filter(
        (arg) =>
          arg === varied || isRequiredArgument(arg) || `${parent.name}.${field.name}(${arg.name})` in samples.usual,
      )
      .map(
        (arg) =>
          `${arg.name}: ${arg === varied ? value : usual(arg.type, `${parent.name}.${field.name}(${arg.name})`, arg.name)}`,
      );
    return args.length > 0 ? `${field.name}(${args.join(', ')})` : field.name;
  }

  function selection(field: Field, depth: number): string {
    const type = getNamedType(field.type);
    if (!isObjectType(type)) return '';
    const fields = Object.values(type.getFields()).filter(
      (inner) => depth > 0 || !isObjectType(getNamedType(inner.type)),
    );
    return `{ __typename ${fields.map((inner) => `${call(type, inner)} ${selection(inner, depth - 1)}`).join(' ')} }`;
  }

  // Iterating a Map takes in what is added on the way, so this goes breadth first.
  for (const [parent, path] of paths) {
    for (const field of Object.values(parent.getFields())) {
      const name = `${parent.name}.${field.name}`;
      const type = getNamedType(field.type);
      if (isObjectType(type) && !paths.has(type))
        paths.set(type, (inner) => path(`${call(parent, field)} { ${inner} }`));
      if (isObjectType(type) || parent === schema.getQueryType()) {
        queries.push({ field: name, text: path(`__typename ${call(parent, field)} ${selection(field, 2)}`) });
      }
      for (const arg of field.args) {
        for (const { value, probe } of variations(arg.type)) {
          queries.push({ field: name, probe, text: path(`${call(parent, field, arg, value)} ${selection(field, 1)}`) });
        }
      }
    }
  }
  return queries;
}

/** Calls `visit` with each object of a response that names its type. */
export function forEachObject(value: any, visit: (object: any) => void) {
  if (typeof value !== 'object' || value === null) return;
  if (value.__typename) visit(value);
  for (const inner of Object.values(value)) forEachObject(inner, visit);
}

/** Every object type that a query can reach. */
export function queryTypes(schema: GraphQLSchema) {
  const types = new Set([schema.getQueryType()!]);
  for (const type of types) {
    for (const field of Object.values(type.getFields())) {
      const inner = getNamedType(field.type);
      if (isAbstractType(inner)) throw new Error(`The walk must learn to follow ${inner.name}.`);
      if (isObjectType(inner)) types.add(inner);
    }
  }
  return types;
}
