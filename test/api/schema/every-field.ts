import {
  getNamedType,
  type GraphQLArgument,
  type GraphQLField,
  type GraphQLObjectType,
  isEnumType,
  isObjectType,
  isRequiredArgument,
} from 'graphql';
import { marksOf } from '../../../src/api/limits/field-marks';
import { buildApiSchema } from '../../../src/api/schema/build-schema';

/** For required arguments of the market FAMILY, by name or else by type. */
const SAMPLES: Record<string, string> = {
  code: '"TOP"',
  with: '"TOP"',
  attribute: '"free_float"',
  from: '"2024-01-02"',
  to: '"2024-03-01"',
  items: '[{ key: "A", marketCap: 1 }]',
  ID: '"PPP"',
  Date: '"2024-02-02"',
};

function sampleOf({ name, type }: GraphQLArgument) {
  const named = getNamedType(type);
  const sample = isEnumType(named) ? named.getValues()[0]?.name : (SAMPLES[name] ?? SAMPLES[named.name]);
  if (!sample) throw new Error(`Add a sample for the argument ${name}: ${type}`);
  return sample;
}

/** A query for every field of every type, with the variable $knownAt. */
export function everyField() {
  const argumentsOf = ({ args }: GraphQLField<unknown, unknown>) => {
    const given = args.filter(isRequiredArgument).map((argument) => `${argument.name}: ${sampleOf(argument)}`);
    if (args.some(({ name }) => name === 'knownAt')) given.push('knownAt: $knownAt');
    return given.length > 0 ? `(${given.join(', ')})` : '';
  };
  const select = (type: GraphQLObjectType, above: GraphQLObjectType[]): string => {
    // Every path is followed, but an index is opened only at the root, and an edge's node is the same as in `nodes`.
    const shallow =
      above.includes(type) || (type.name === 'Index' && above.length > 1) || above.at(-1)?.name.endsWith('Edge');
    const fields = Object.values(type.getFields()).flatMap((field) => {
      const inner = getNamedType(field.type);
      if (marksOf(field).volatile) return [];
      if (!isObjectType(inner)) return field.name + argumentsOf(field);
      return shallow ? [] : field.name + argumentsOf(field) + select(inner, [...above, type]);
    });
    return `{ __typename ${fields.join(' ')} }`;
  };
  return `query ($knownAt: ID) ${select(buildApiSchema().getQueryType()!, [])}`;
}
