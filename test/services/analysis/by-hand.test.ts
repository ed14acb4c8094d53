import type { Store } from '../../../src/store/connection/open-store';
import { queryData, runQuery } from '../../support/graphql';
import { publish } from '../../support/published';
import { createTestStore } from '../../support/store';

const definition = (code: string, base: string) => [
  `code: ${code}`,
  `name: ${code}`,
  'currency: USD',
  `base: { date: ${base}, value: 1000 }`,
  `universe: ${code}`,
];

let store: Store;
const ask = async (code: string, fields: string) =>
  (await queryData(store, `{ index(code: "${code}") { ${fields} } }`)).index;

// TWO starts with A and B at USD 1,000 each. C, worth USD 1,200, joins on the 29th, when B is delisted at nothing.
beforeAll(async () => {
  store = await createTestStore();
  await publish(store, {
    'one.yaml': definition('ONE', '2022-12-28'),
    'two.yaml': definition('TWO', '2023-12-27'),
    'securities.csv': [
      'security,currency,country,icb',
      'S,USD,US,',
      'A,USD,US,50204000',
      'B,USD,US,65101015',
      'C,GBX,GB,',
    ],
    'shares.csv': [
      'date,security,shares',
      '2022-01-03,S,1',
      '2022-01-03,A,100',
      '2022-01-03,B,100',
      '2022-01-03,C,100',
    ],
    'universes.csv': [
      'universe,security,from',
      'ONE,S,2022-01-03',
      'TWO,A,2022-01-03',
      'TWO,B,2022-01-03',
      'TWO,C,2023-12-29',
    ],
    'fx.csv': ['date,currency,per_usd', '2022-01-03,GBP,0.5', '2022-01-03,EUR,1', '2024-01-02,EUR,1.1'],
    'actions.csv': ['ex_date,security,type,price', '2023-12-29,B,delisting,0'],
    'dividends.csv': ['ex_date,security,amount', '2023-01-02,S,50', '2023-06-01,S,6.05'],
    'withholding.csv': ['date,country,rate', '2022-01-03,US,20%'],
    'environmental.csv': ['date,company,sector', '2022-01-03,A,B', '2023-12-29,A,C'],
    'prices.csv': [
      'date,security,close',
      ...['2022-12-28,S,100', '2023-12-28,S,110', '2023-12-29,S,88', '2024-01-01,S,110', '2024-01-02,S,121'],
      ...['2023-12-27,A,10', '2023-12-28,A,12', '2023-12-29,A,15', '2023-12-27,B,10', '2023-12-28,B,9'],
      ...['2023-12-28,C,600', '2023-12-29,C,450'],
    ],
  });
});
afterAll(() => store.close());

test('performance', async () => {
  const { performance } = await ask(
    'ONE',
    `performance(from: "2023-12-27", returnType: PRICE) {
      from to return annualisedReturn volatility dividendYield
      maximumDrawdown { depth peakDate troughDate recoveryDate } calendarYears { year return } }`,
  );
  expect(performance).toEqual({
    from: '2023-12-27',
    to: '2024-01-02',
    return: '0.210000000000',
    annualisedReturn: null,
    volatility: expect.stringMatching(/^2\.996247/), // √8.9775
    dividendYield: '0.050000000000', // 6.05 ÷ 121: the dividend of a year ago to the day is out
    maximumDrawdown: {
      depth: '-0.200000000000',
      peakDate: '2023-12-28',
      troughDate: '2023-12-29',
      recoveryDate: '2024-01-01',
    },
    calendarYears: [
      { year: 2023, return: '-0.120000000000' },
      { year: 2024, return: '0.375000000000' },
    ],
  });
});

test('performance in another currency and return type', async () => {
  expect(
    await ask(
      'ONE',
      `eur: performance(from: "2023-12-27", currency: "EUR") { return }
       local: performance(from: "2023-12-27", currency: "LOCAL") { return }
       gross: performance(to: "2023-01-02") { return dividendYield }
       net: performance(from: "2023-12-27", returnType: NET_TOTAL) { dividendYield }
       early: performance(to: "2020-01-01") { return }`,
    ),
  ).toEqual({
    eur: { return: '0.331000000000' }, // 1.21 × 1.1
    local: { return: '0.210000000000' },
    gross: { return: '1.000000000000', dividendYield: null }, // 100 ÷ (100 − 50)
    net: { dividendYield: '0.040000000000' },
    early: null,
  });
});

test('a currency with no rates and a reversed period are clear errors', async () => {
  const codes = async (args: string) =>
    (await runQuery(store, `{ index(code: "ONE") { performance(${args}) { return } } }`)).errors?.map(
      ({ extensions }) => extensions.code,
    );
  expect(await codes('currency: "CHF"')).toEqual(['MISSING_RATE']);
  expect(await codes('from: "2024-01-02", to: "2023-01-02"')).toEqual(['BAD_USER_INPUT']);
});

test('contributions are linked through a loss and an addition', async () => {
  // The 28th: A +100 points, B −50. The 29th: B −450, which leaves 600 points on USD 2,400; A +300 ÷ 4, C −300 ÷ 4.
  const { attribution } = await ask(
    'TWO',
    'attribution(to: "2023-12-29") { return unattributed contributions { security { securityId } contribution } }',
  );
  expect(attribution.return).toBe('-0.400000000000');
  expect(
    attribution.contributions.map(({ security, contribution }: any) => `${security.securityId} ${contribution}`),
  ).toEqual(['A 0.175000000000', 'C -0.075000000000', 'B -0.500000000000']);
});

test('breakdowns', async () => {
  const groups = ['COUNTRY', 'CURRENCY', 'ICB_INDUSTRY', 'ENVIRONMENTAL_SECTOR'].map(
    (by) => `${by}: breakdown(by: ${by}) { key name weight count }`,
  );
  const { composition } = await ask('TWO', `composition(asOf: "2023-12-29") { ${groups.join(' ')} }`);
  const pair = (key: string, name: string, otherKey: string | null, otherName: string | null) => [
    { key, name, weight: '0.625000000000', count: 1 }, // 1,500 of 2,400
    { key: otherKey, name: otherName, weight: '0.375000000000', count: 1 },
  ];
  expect(composition).toEqual({
    COUNTRY: pair('US', 'United States', 'GB', 'United Kingdom'),
    CURRENCY: pair('USD', 'US Dollar', 'GBP', 'British Pound'),
    ICB_INDUSTRY: pair('50', 'Industrials', null, null),
    ENVIRONMENTAL_SECTOR: pair('C', 'Water', null, null),
  });
});

test('the difference between two compositions', async () => {
  const line = '{ security { securityId } weightBefore weightAfter change }';
  const { compositionDifference } = await ask(
    'TWO',
    `compositionDifference(from: "2023-12-27", to: "2023-12-30") { to added ${line} removed ${line} kept ${line} }`,
  );
  expect(compositionDifference).toEqual({
    to: '2023-12-29',
    added: [
      { security: { securityId: 'C' }, weightBefore: null, weightAfter: '0.375000000000', change: '0.375000000000' },
    ],
    removed: [
      { security: { securityId: 'B' }, weightBefore: '0.500000000000', weightAfter: null, change: '-0.500000000000' },
    ],
    kept: [
      {
        security: { securityId: 'A' },
        weightBefore: '0.500000000000',
        weightAfter: '0.625000000000',
        change: '0.125000000000',
      },
    ],
  });
});

test("one security's weight over time, with carried prices", async () => {
  const history = (id: string) => `${id}: weightHistory(security: "${id}", to: "2024-01-01") { nodes { weight } }`;
  const { B, C } = await ask('TWO', history('B') + history('C'));
  expect(B.nodes.map(({ weight }: any) => weight)).toEqual(['0.500000000000', '0.428571428571', null, null]); // 900 ÷ 2,100
  expect(C.nodes.map(({ weight }: any) => weight)).toEqual([null, null, '0.375000000000', '0.375000000000']);
});
