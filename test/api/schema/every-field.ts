import { getNamedType, type GraphQLField, type GraphQLObjectType, isObjectType, isRequiredArgument } from 'graphql';
import { marksOf } from '../../../src/api/limits/field-marks';
import { buildApiSchema } from '../../../src/api/schema/build-schema';

/** For required arguments of the market FAMILY, by name or else by type. */
const SAMPLES: Record<string, string> = {
  code: '"TOP"',
  from: '"2024-01-02"',
  to: '"2024-03-01"',
  method: 'SINGLE_10',
  items: '[{ key: "A", marketCap: 1 }]',
  ID: '"PPP"',
  Date: '"2024-02-02"',
};

/** A query for every field by every path, stopping only where a type would be inside itself. */
export function everyField(knownAt?: string) {
  const argumentsOf = ({ args }: GraphQLField<unknown, unknown>) => {
    const given = args
      .filter(isRequiredArgument)
      .map(({ name, type }) => `${name}: ${SAMPLES[name] ?? SAMPLES[getNamedType(type).name]}`);
    if (knownAt && args.some(({ name }) => name === 'knownAt')) given.push(`knownAt: "${knownAt}"`);
    return given.length > 0 ? `(${given.join(', ')})` : '';
  };
  const select = (type: GraphQLObjectType, above: GraphQLObjectType[]): string => {
    const fields = Object.values(type.getFields()).flatMap((field) => {
      const inner = getNamedType(field.type);
      if (marksOf(field).volatile) return [];
      if (!isObjectType(inner)) return field.name + argumentsOf(field);
      return above.includes(type) ? [] : field.name + argumentsOf(field) + select(inner, [...above, type]);
    });
    return `{ __typename ${fields.join(' ')} }`;
  };
  return select(buildApiSchema().getQueryType()!, []);
}
