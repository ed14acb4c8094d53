import { readFileSync } from 'node:fs';
import type { Store } from '../../../../src/store/connection/open-store';
import { casePath, describeWithCases } from '../../../support/cases';
import { queryData, runQuery } from '../../../support/graphql';
import { createTestStore } from '../../../support/store';

const PREVIEW = `query ($method: CappingMethod! = SINGLE_10, $items: [CappingItemInput!]!) {
  previewCapping(method: $method, items: $items) {
    satisfied steps { keys } items { key uncappedWeight weight cappingFactor }
  }
}`;

let store: Store;
beforeAll(async () => (store = await createTestStore()));
afterAll(() => store.close());

test('caps the numbers given, and answers in their order', async () => {
  // 40 of 100 is held to 10%, and twelve of 5 share 90%. Its factor is (0.1 ÷ 0.4) ÷ (0.075 ÷ 0.05) = 1/6.
  const small = Array.from({ length: 12 }, (_, at) => ({ key: `S${at}`, marketCap: 5 }));
  const items = [...small, { key: 'BIG', marketCap: '4e1' }, { key: 'NIL', marketCap: '0' }];
  const { previewCapping } = await queryData(store, PREVIEW, { items });
  expect(previewCapping).toEqual({
    satisfied: true,
    steps: [{ keys: ['BIG'] }],
    items: [
      ...small.map(({ key }) => ({
        key,
        uncappedWeight: '0.050000000000',
        weight: '0.075000000000',
        cappingFactor: '1',
      })),
      { key: 'BIG', uncappedWeight: '0.400000000000', weight: '0.100000000000', cappingFactor: '0.1666666666666667' },
      { key: 'NIL', uncappedWeight: '0.000000000000', weight: '0.000000000000', cappingFactor: '1' },
    ],
  });
});

test('reads a number in the text exactly', async () => {
  const { errors } = await runQuery(
    store,
    '{ previewCapping(method: SINGLE_10, items: [{ key: "A", marketCap: -9007199254740993.5 }]) { satisfied } }',
  );
  expect(errors![0].message).toBe('The marketCap of "A" is -9007199254740993.5. Give a value of 0 or more.');
});

test.each([
  [['1', '2'], 'The key "A" is given twice. Add its values together, or give each its own key.'],
  [['-1'], 'The marketCap of "A" is -1. Give a value of 0 or more.'],
  [['0'], 'There is nothing to weigh. Give at least one item with a marketCap above 0.'],
  [[], 'There is nothing to weigh.'],
  [Array(10_001).fill('1'), 'items has 10001 entries. Give at most 10000.'],
  [['1,000'], '"1,000" is not a decimal. Give digits with an optional point, as "1234.5".'],
  [['NaN'], '"NaN" is not a decimal.'],
  [['1e999999999'], '"1e999999999" is not a decimal.'],
])('refuses bad values (%#)', async (values, message) => {
  const { errors } = await runQuery(store, PREVIEW, { items: values.map((marketCap) => ({ key: 'A', marketCap })) });
  expect(errors).toMatchObject([{ message: expect.stringContaining(message), extensions: { code: 'BAD_USER_INPUT' } }]);
});

describeWithCases('cappings worked in exact fractions', () => {
  test('agree to 1e-11', async () => {
    const cases = JSON.parse(readFileSync(casePath('capping', 'cases.json'), 'utf8'));
    expect(cases.length).toBeGreaterThan(0);
    for (const { name, ids, marketCaps, expected } of cases) {
      const items = ids.map((key: string, at: number) => ({ key, marketCap: marketCaps[at] }));
      for (const [method, { satisfied, weights, factors }] of Object.entries<any>(expected)) {
        const { previewCapping } = await queryData(store, PREVIEW, { method, items });
        const apart = previewCapping.items.filter(
          ({ weight, cappingFactor }: any, at: number) =>
            !(Math.abs(weight - weights[at]) <= 1e-11 && Math.abs(cappingFactor - factors[at]) <= 1e-11),
        );
        expect([name, method, previewCapping.satisfied, apart]).toEqual([name, method, satisfied, []]);
      }
    }
  });
});
