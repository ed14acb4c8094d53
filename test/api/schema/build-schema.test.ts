import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildSchema, findBreakingChanges, isEnumType, isObjectType, isSpecifiedScalarType } from 'graphql';
import { buildApiSchema } from '../../../src/api/schema/build-schema';
import { printApiSchema } from '../../../src/api/schema/print-schema';
import { casePath, describeWithCases } from '../../support/cases';

const schema = buildApiSchema();
const types = Object.values(schema.getTypeMap()).filter(
  (type) => !type.name.startsWith('__') && !isSpecifiedScalarType(type),
);

test('schema/schema.graphql is up to date ("npm run schema" writes it)', () => {
  expect(readFileSync(join(__dirname, '../../../schema/schema.graphql'), 'utf8')).toBe(printApiSchema());
});

test('every type, field, argument and enum value is described', () => {
  const undescribed: string[] = [];
  const check = (path: string, { description }: { description?: string | null }) => {
    if (!description?.trim()) undescribed.push(path);
  };
  for (const type of types) {
    check(type.name, type);
    const members = isEnumType(type) ? type.getValues() : 'getFields' in type ? Object.values(type.getFields()) : [];
    for (const member of members) {
      check(`${type.name}.${member.name}`, member);
      for (const argument of member.args ?? []) check(`${type.name}.${member.name}(${argument.name})`, argument);
    }
  }
  expect(undescribed).toEqual([]);
});

test('only what can never change has an id, since clients cache by it', () => {
  const identified = types.filter((type) => isObjectType(type) && type.getFields().id).map(({ name }) => name);
  expect(identified.sort()).toEqual(['Index', 'Publication']);
});

test('every root field that reads the store takes knownAt', () => {
  const without = Object.values(schema.getQueryType()!.getFields())
    .filter(({ args }) => !args.some(({ name }) => name === 'knownAt'))
    .map(({ name }) => name);
  expect(without.sort()).toEqual(['previewCapping', 'server']);
});

describeWithCases('the public contract', () => {
  test('is met', () => {
    const contract = buildSchema(readFileSync(casePath('..', 'contract.graphql'), 'utf8'));
    expect(findBreakingChanges(contract, schema).map(({ description }) => description)).toEqual([]);
  });
});
