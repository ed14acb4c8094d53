import type { Access } from '../../../../src/services/snapshot/access';
import type { Store } from '../../../../src/store/connection/open-store';
import { queryData } from '../../../support/graphql';
import { csv, definition, publish, publishedStore, WEEK } from '../markets';

let store: Store;
beforeAll(async () => {
  store = await publishedStore({
    ...WEEK,
    'clean.yaml': definition(
      'CLEAN',
      'name: Clean',
      'description: The cleanest line.',
      'universe: FEW',
      'reviews: [{ months: [12], cutOff: first friday, implemented: third friday }]',
      'screens: { attributes: { carbon: { atMost: 400 }, rating: { except: [D], missing: pass } } }',
      'selection: { count: 1, rankBy: { attribute: carbon, order: ascending } }',
    ),
    'outside.yaml': csv('code: OUTSIDE', 'name: Outside', 'currency: GBP', 'external: true'),
    'levels.csv': csv('index,date,level', ...['02,100', '04,80', '05,88'].map((row) => `OUTSIDE,2024-01-${row}`)),
    'attributes.csv': csv(
      'date,company,attribute,value',
      ...['2024-01-01,ALPHA,carbon,137', '2024-01-01,BBB,carbon,263', '2024-01-05,ALPHA,carbon,90'],
      ...['2024-01-01,ALPHA,rating,Prime', '2024-02-01,ALPHA,water,1'],
    ),
    'scores.csv': csv('date,company,environmental_score', '2024-01-01,BBB,4'),
  });
});
afterAll(() => store.close());

const ask = async (field: string, code = 'WEEK', knownAt = '1') =>
  (await queryData(store, `{ index(code: "${code}", knownAt: ${knownAt}) { it: ${field} } }`)).index.it;
const metric = async (name: string, asOf: string, knownAt?: string) =>
  (await ask(`composition(asOf: "${asOf}") { metric(attribute: "${name}") { value coverage } }`, 'WEEK', knownAt))
    .metric;

test('a metric is the mean by weight over those that have it', async () => {
  expect(await metric('carbon', '2024-01-02')).toEqual({ value: '200.000000000000', coverage: '1.000000000000' });
  // On Friday AAA is worth 1200 and BBB 1500, of 4200: (1200 × 90 + 1500 × 263) ÷ 2700 = 186 and a ninth.
  expect(await metric('carbon', '2024-01-05')).toEqual({ value: '186.111111111111', coverage: '0.642857142857' });
  expect(await metric('environmental_score', '2024-01-02')).toEqual({
    value: '4.000000000000',
    coverage: '0.500000000000',
  });
  expect(await metric('water', '2024-01-02')).toEqual({ value: null, coverage: '0.000000000000' });
  const { metrics } = await ask('composition(asOf: "2024-01-02") { metrics { attribute } }');
  expect(metrics.map(({ attribute }: any) => attribute).join(' ')).toBe(
    'carbon dividend_yield environmental_score free_float market_cap',
  );
});

test('a text or a slip is an error', async () => {
  await expect(metric('rating', '2024-01-02')).rejects.toThrow('The attribute rating is a text');
  await expect(metric('carbn', '2024-01-02')).rejects.toThrow('The nearest is `carbon`.');
});

test("a security's attributes are those of the date that it was reached through", async () => {
  const { constituents } = await ask(`composition(asOf: "2024-01-02") { constituents(first: 1) { nodes { security {
    then: attributes { name date number text } now: attributes(asOf: "2024-01-08") { name number } } } } }`);
  const { then, now } = constituents.nodes[0].security;
  expect(then).toContainEqual({ name: 'carbon', date: '2024-01-01', number: '137', text: null });
  expect(then).toContainEqual({ name: 'rating', date: '2024-01-01', number: null, text: 'Prime' });
  expect(now).toContainEqual({ name: 'carbon', number: '90' });
  expect(now).toContainEqual({ name: 'market_cap', number: '1320' });
});

test('an external benchmark is converted, and has no active share', async () => {
  // In dollars it stands at 125, 160 and 176, so it returns 28% and 10%. The index returns 35% and 1/27.
  expect(await ask('compare(with: "OUTSIDE", returnType: PRICE) { to excessReturn beta activeShare }')).toEqual({
    to: '2024-01-05',
    excessReturn: '-0.008000000000',
    beta: ((0.35 - 1 / 27) / 0.18).toFixed(12),
    activeShare: null,
  });
  expect(await ask('level { dayChange { price } }', 'OUTSIDE')).toEqual({ dayChange: { price: '0.100000000000' } });
  expect(await ask('compositions { totalCount }', 'OUTSIDE')).toEqual({ totalCount: 0 });
});

test('an index has the description of its definition', async () => {
  expect([await ask('description', 'CLEAN'), await ask('description')]).toEqual(['The cleanest line.', null]);
});

describe('after a correction of an attribute', () => {
  beforeAll(() => publish(store, { 'fix.csv': csv('date,company,attribute,value', '2024-01-01,BBB,carbon,119') }));

  test('a metric changes at the new publication alone', async () => {
    expect((await metric('carbon', '2024-01-02', '2')).value).toBe('128.000000000000');
    expect((await metric('carbon', '2024-01-02')).value).toBe('200.000000000000');
  });

  test.each([
    '{ security(id: "AAA", knownAt: 1) { standings { reason { text } } } }',
    '{ index(code: "CLEAN", knownAt: 1) { explain(security: "AAA") { reasons { text } } } }',
    '{ index(code: "CLEAN") { reviews { nodes { additions { reason { text } } } } } }',
    '{ index(code: "CLEAN") { changes { nodes { reason { text } } } } }',
    '{ publication { restatements { facts { nodes { values { before after } } } } } }',
  ])('only a key with source data reads its value in %s', async (text) => {
    const limited: Access = { scope: 'read', indices: new Set(['CLEAN']) };
    const answer = async (access: Access) => JSON.stringify(await queryData(store, text, {}, access));
    expect(await answer({ ...limited, sourceData: true })).toMatch(/137|119|263/);
    expect(await answer(limited)).not.toMatch(/137|119|263|Prime/);
  });
});
