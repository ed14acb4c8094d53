import fc from 'fast-check';
import { buildSchema, execute, getIntrospectionQuery, getOperationAST, type GraphQLSchema, parse } from 'graphql';
import { executePlan } from '../../../src/api/http/execute-plan';
import { planOperation } from '../../../src/api/limits/plan-operation';
import { buildApiSchema } from '../../../src/api/schema/build-schema';

const schema = buildSchema(`
  type Query { node: Node  sure: Node! }
  type Mutation { step(name: String!): String! }
  type Node { text: String  sure: String!  count(by: Int! = 1): Int  child: Node  only: Node!  list: [Node]  strict: [Node!] }
`);

function plan(on: GraphQLSchema, text: string, variables?: Record<string, unknown>) {
  const document = parse(text);
  return planOperation(on, document, getOperationAST(document)!, variables);
}

const json = (value: unknown) => JSON.parse(JSON.stringify(value));

/** Every way that a resolver can give a value, or fail to. */
function given(value: fc.Arbitrary<unknown>) {
  const fail = () => {
    throw new Error('thrown');
  };
  const faults = fc.constantFrom<unknown>(null, undefined, fail, async () => fail(), new Error('returned'));
  const ways = [value, value.map((each) => () => each), value.map((each) => async () => each)];
  return fc.oneof(...ways.map((arbitrary) => ({ arbitrary, weight: 6 })), { arbitrary: faults, weight: 1 });
}

function node(depth: number): fc.Arbitrary<unknown> {
  const leaves = {
    text: given(fc.string()),
    sure: given(fc.constant('yes')),
    count: fc.constantFrom(({ by }: any) => 2 * by, 'many'),
  };
  if (depth === 0) return fc.record(leaves);
  const list = fc.array(fc.option(node(depth - 1), { freq: 10 }), { maxLength: 2 });
  return fc.record({
    ...leaves,
    child: given(node(depth - 1)),
    only: given(node(depth - 1)),
    list: given(list),
    strict: given(list),
  });
}

const QUERY = `query ($by: Int!, $skip: Boolean!) { node { ...Tree } sure { text twice: count(by: $by) } }
  fragment Leaves on Node { __typename text sure count }
  fragment Branch on Node { ...Leaves child { ...Leaves } only { sure text @skip(if: $skip) } }
  fragment Tree on Node { ...Branch child { ...Branch } list { ...Branch } strict { ...Leaves } }`;

test('whatever resolvers give or throw, the data is that of graphql-js, with errors in the same cases', async () => {
  let failed = 0;
  await fc.assert(
    fc.asyncProperty(node(2), node(0), fc.boolean(), async (first, second, skip) => {
      const fields = schema.getQueryType()!.getFields();
      fields.node!.resolve = () => first;
      fields.sure!.resolve = async () => second;
      const variables = { by: 21, skip };
      const theirs = json(await execute({ schema, document: parse(QUERY), variableValues: variables }));
      const ours = json(await executePlan(plan(schema, QUERY, variables), {}));
      expect(ours.data).toEqual(theirs.data);
      expect('errors' in ours).toBe('errors' in theirs);
      if (ours.errors && ours.data?.node) failed++;
    }),
    { seed: 16, numRuns: 300 },
  );
  expect(failed).toBeGreaterThan(50);
});

test('an error has its message, place and path, and passes up to the nearest field that can be null', async () => {
  schema.getQueryType()!.getFields().node!.resolve = () => ({ text: 'kept', strict: [{ sure: 'a' }, { sure: null }] });
  expect(json(await executePlan(plan(schema, '{ node { text strict { sure } } }'), {}))).toEqual({
    data: { node: { text: 'kept', strict: null } },
    errors: [
      {
        message: 'Cannot return null for non-nullable field Node.sure.',
        locations: [{ line: 1, column: 24 }],
        path: ['node', 'strict', 1, 'sure'],
      },
    ],
  });
});

test('mutations run in turn, and stop at one that fails', async () => {
  const log: string[] = [];
  schema.getMutationType()!.getFields().step!.resolve = async (_, { name }) => {
    log.push(`start ${name}`);
    await new Promise(setImmediate);
    log.push(`end ${name}`);
    return name === 'b' ? null : name;
  };
  const { data } = await executePlan(
    plan(schema, 'mutation { a: step(name: "a") b: step(name: "b") c: step(name: "c") }'),
    {},
  );
  expect([data, log]).toEqual([null, ['start a', 'end a', 'start b', 'end b']]);
});

test('introspection is the same', async () => {
  const [api, text] = [buildApiSchema(), getIntrospectionQuery()];
  expect(json(await executePlan(plan(api, text), {}))).toEqual(
    json(await execute({ schema: api, document: parse(text) })),
  );
});

test.each([
  ['variables that do not fit', 'query ($by: Int!) { node { count(by: $by) } }', { by: 'x' }],
  ['a null for a required argument', 'query ($by: Int = 1) { node { count(by: $by) } }', { by: null }],
  ['an alias that a plain object cannot hold', '{ __proto__: node { text } }', {}],
])('a plan with %s is left to graphql-js', (_, text, variables) => {
  expect(plan(schema, text, variables).runnable).toBe(false);
});
