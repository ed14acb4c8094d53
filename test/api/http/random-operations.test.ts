import fc from 'fast-check';
import {
  execute,
  getNamedType,
  getOperationAST,
  type GraphQLArgument,
  type GraphQLField,
  type GraphQLObjectType,
  isEnumType,
  isObjectType,
  isRequiredArgument,
  parse,
  validate,
} from 'graphql';
import { createContext } from '../../../src/api/context';
import { executePlan } from '../../../src/api/http/execute-plan';
import { marksOf } from '../../../src/api/limits/field-marks';
import { planOperation } from '../../../src/api/limits/plan-operation';
import { buildApiSchema } from '../../../src/api/schema/build-schema';
import { READ_ALL } from '../../../src/services/snapshot/access';
import { latestPublication } from '../../../src/services/snapshot/latest-publication';
import { createTestStore } from '../../support/store';
import { publishMarket } from './served-market';

const OPERATIONS = 200;
const DEPTH = 4;

/** By an argument's name, or else its type. The last of some is one that a resolver refuses. */
const VALUES: Record<string, string[]> = {
  code: ['"TOP"', '"HIDDEN_ALL"', '"TOP"', '"ABSENT"'],
  index: ['"TOP"'],
  first: ['1', '3', '$few', '-1'],
  securityId: ['"BIG1"', '"BIG4"'],
  id: ['"BIG1"', '"1"'],
  currency: ['"EUR"', '"GBP"', '"XXX"'],
  Date: ['"2024-06-21"', '"2024-12-20"', '"2023-01-02"'],
};
const DIRECTIVES = ['', '', '', '', '', '@skip(if: $yes)', '@skip(if: $no)', '@include(if: $no)', '@include(if: true)'];

const schema = buildApiSchema();

function valuesOf({ name, type }: GraphQLArgument): string[] {
  const named = getNamedType(type);
  return isEnumType(named) ? named.getValues().map((each) => each.name) : (VALUES[name] ?? VALUES[named.name] ?? []);
}

/** A valid query with aliases, repeated fields, fragments, directives and variables. */
function randomOperation(seed: number): string {
  const draws = fc.sample(fc.noBias(fc.nat()), { seed, numRuns: 500 });
  let drawn = 0;
  const pick = <Item>(items: readonly Item[]) => items[draws[drawn++ % draws.length]! % items.length]!;
  const fragments: string[] = [];

  function call(field: GraphQLField<unknown, unknown>, depth: number): string {
    const args = field.args
      .filter((arg) => valuesOf(arg).length > 0 && (isRequiredArgument(arg) || arg.name === 'first' || pick([0, 0, 1])))
      .map((arg) => `${arg.name}: ${pick(valuesOf(arg))}`);
    // Fields under one name are merged, which is valid only if their arguments are the same.
    const head = args.length > 0 ? `a${drawn}: ${field.name}(${args.join(', ')})` : field.name;
    const type = getNamedType(field.type);
    const once = () => `${head} ${pick(DIRECTIVES)} ${isObjectType(type) ? selection(type, depth - 1) : ''}`;
    return pick([0, 0, 0, 1]) ? `${once()} ${once()}` : once();
  }

  function selection(type: GraphQLObjectType, depth: number): string {
    const fields = Object.values(type.getFields()).filter(
      (field) =>
        !marksOf(field).volatile &&
        field.args.every((arg) => !isRequiredArgument(arg) || valuesOf(arg).length > 0) &&
        (depth > 0 || !isObjectType(getNamedType(field.type))),
    );
    const parts = Array.from({ length: pick([2, 3]) }, () => {
      const text = fields.length > 0 && pick([0, 1, 1, 1, 1, 1, 1, 1]) ? call(pick(fields), depth) : '__typename';
      const form = pick(['plain', 'plain', 'inline', 'named']);
      if (form === 'plain') return text;
      if (form === 'inline') return `... on ${type.name} ${pick(DIRECTIVES)} { ${text} }`;
      const count = fragments.push(`fragment F${fragments.length + 1} on ${type.name} { ${text} }`);
      return `...F${count} ${pick(DIRECTIVES)}`;
    });
    return `{ ${parts.join(' ')} }`;
  }

  const index = selection(schema.getType('Index') as GraphQLObjectType, DEPTH);
  const text = `{ top: index(code: "TOP") ${index} ... ${selection(schema.getQueryType()!, DEPTH)} } ${fragments.join(' ')}`;
  const used = ['$yes: Boolean!', '$no: Boolean = false', '$few: Int = 2'].filter((each) =>
    text.includes(each.split(':')[0]!),
  );
  return `query ${used.length > 0 ? `(${used.join(', ')})` : ''} ${text}`;
}

test('random operations on a real store get the bytes of data that graphql-js gives', async () => {
  const store = await createTestStore();
  const outcomes = { whole: 0, partial: 0 };
  try {
    await publishMarket(store);
    const publication = await latestPublication(store);
    const context = () => createContext({ sql: store, publication, access: READ_ALL });
    const variableValues = { yes: true };
    for (let seed = 1; seed <= OPERATIONS; seed++) {
      const text = randomOperation(seed);
      const document = parse(text);
      const plan = planOperation(schema, document, getOperationAST(document)!, variableValues);
      expect([text, validate(schema, document), plan.runnable]).toEqual([text, [], true]);
      const theirs = await execute({ schema, document, variableValues, contextValue: context() });
      const ours = await executePlan(plan, context());
      // Of two faults under one null, graphql-js reports whichever comes first in time.
      expect([text, JSON.stringify(ours.data), 'errors' in ours]).toEqual([
        text,
        JSON.stringify(theirs.data),
        'errors' in theirs,
      ]);
      if (ours.data) outcomes[ours.errors ? 'partial' : 'whole']++;
    }
  } finally {
    await store.close();
  }
  expect(outcomes.whole).toBeGreaterThan(OPERATIONS / 3);
  expect(outcomes.partial).toBeGreaterThan(OPERATIONS / 20);
});
