export function times(count: number, text: (n: number) => string) {
  return Array.from({ length: count }, (_, n) => text(n)).join(' ');
}

function nested(depth: number, open: string, core: string, close: string) {
  return open.repeat(depth) + core + close.repeat(depth);
}

const HISTORY = 'levels { nodes { date price totalReturn netTotalReturn } }';

/** Requests that each pass one limit, with the code of the refusal. */
export const OVER_LIMITS: { name: string; code: string; query: string; variables?: Record<string, unknown> }[] = [
  { name: 'a long body', code: 'BODY_TOO_LARGE', query: `{ __typename }${' '.repeat(1024 * 1024)}` },
  { name: 'deep fields', code: 'QUERY_TOO_DEEP', query: `{ indices ${nested(19, '{ parent ', '{ code }', '}')} }` },
  { name: 'fields too deep to parse', code: 'QUERY_TOO_DEEP', query: nested(15_000, '{a', '', '}') },
  {
    name: 'a list too deep to parse',
    code: 'QUERY_TOO_DEEP',
    query: `{ index(code: ${nested(20_000, '[', '', ']')}) { id } }`,
  },
  {
    name: 'a long chain of fragments',
    code: 'QUERY_TOO_DEEP',
    query: `{ ...F0 } ${times(5000, (n) => `fragment F${n} on Query { ...F${n + 1} }`)}`,
  },
  {
    name: 'a fragment within itself',
    code: 'GRAPHQL_VALIDATION_FAILED',
    query: '{ indices { ...F } } fragment F on Index { parent { ...F } }',
  },
  { name: 'many aliases', code: 'TOO_MANY_ALIASES', query: `{ ${times(1001, (n) => `a${n}: __typename`)} }` },
  {
    name: 'aliases multiplied by a fragment',
    code: 'TOO_MANY_ALIASES',
    query: `{ ${times(40, (n) => `a${n}: indices { ...F }`)} } fragment F on Index { ${times(40, (n) => `b${n}: code`)} }`,
  },
  { name: 'many tokens', code: 'QUERY_TOO_LARGE', query: `{ ${'a '.repeat(400_000)} }` },
  {
    name: 'fragments that double at each level',
    code: 'QUERY_TOO_LARGE',
    query: `{ indices { ...F0 } } fragment F18 on Index { code }
      ${times(18, (n) => `fragment F${n} on Index { parent { ...F${n + 1} } children { ...F${n + 1} } }`)}`,
  },
  { name: 'one field many times', code: 'QUERY_TOO_LARGE', query: `{ ${'__typename '.repeat(20_000)} }` },
  {
    name: 'many fragments side by side',
    code: 'QUERY_TOO_LARGE',
    query: `{ ${times(3000, (n) => `...F${n}`)} } ${times(3000, (n) => `fragment F${n} on Query { f${n} }`)}`,
  },
  {
    name: 'many faults after many lines',
    code: 'GRAPHQL_VALIDATION_FAILED',
    query: `${'\n'.repeat(400_000)}{ index(${'code: 1 '.repeat(10_000)}) { id } }`,
  },
  {
    name: 'many histories',
    code: 'QUERY_TOO_COSTLY',
    query: `{ indices { ${times(300, (n) => `a${n}: ${HISTORY}`)} } }`,
  },
  {
    name: 'a long name for every row',
    code: 'QUERY_TOO_COSTLY',
    query: `{ indices { levels { nodes { ${'a'.repeat(500_000)}: date } } } }`,
  },
  {
    name: 'a long text given back many times',
    code: 'QUERY_TOO_COSTLY',
    query: `query ($id: ID) { ${times(900, (n) => `a${n}: index(code: "TOP", knownAt: $id) { id }`)} }`,
    variables: { id: 'x'.repeat(500_000) },
  },
  {
    name: 'the schema many times',
    code: 'QUERY_TOO_COSTLY',
    query: `{ ${times(900, (n) => `a${n}: __schema { types { fields { name description args { name description } } } }`)} }`,
  },
];
