import fc from 'fast-check';
import { addDays, dateOf } from '../../../src/core/values/date';
import { type Decimal, decimal, ONE, sum } from '../../../src/core/values/decimal';
import type { Store } from '../../../src/store/connection/open-store';
import { queryData } from '../../support/graphql';
import { publishedMarket } from '../../support/published';

const QUERY = `query ($code: ID!, $from: Date, $to: Date, $currency: CurrencyCode, $returnType: ReturnType!) {
  index(code: $code) {
    start: level(asOf: $from, currency: $currency) { PRICE: price TOTAL: totalReturn NET_TOTAL: netTotalReturn }
    end: level(asOf: $to, currency: $currency) { PRICE: price TOTAL: totalReturn NET_TOTAL: netTotalReturn }
    attribution(from: $from, to: $to, currency: $currency, returnType: $returnType) { unattributed contributions { contribution } }
  } }`;

let store: Store;
beforeAll(async () => {
  store = await publishedMarket({ seed: 7, securities: 150, from: '2023-01-02', to: '2023-12-29' });
});
afterAll(() => store.close());

test('contributions add up to the return of the published levels, through reviews and actions', async () => {
  const period = fc.record({
    code: fc.constantFrom('EOAS', 'EO100', 'EOEU', 'EOAIM', 'ELE40', 'R1GR50', 'GRSII'),
    start: fc.integer({ min: 0, max: 150 }),
    length: fc.integer({ min: 0, max: 200 }),
    currency: fc.constantFrom('USD', 'EUR', 'JPY', 'CHF', 'LOCAL'),
    returnType: fc.constantFrom('PRICE', 'TOTAL', 'NET_TOTAL'),
  });
  await fc.assert(
    fc.asyncProperty(period, async ({ start, length, ...rest }) => {
      const from = addDays('2023-03-01', start);
      const { index } = await queryData(store, QUERY, { ...rest, from, to: addDays(from, length) });
      const { contributions, unattributed } = index.attribution;
      const total = sum([unattributed, ...contributions.map(({ contribution }: any) => contribution)].map(decimal));
      const expected = decimal(index.end[rest.returnType]).div(index.start[rest.returnType]).minus(1);
      expect(total.minus(expected).abs().toNumber()).toBeLessThan(1e-9);
    }),
    { seed: 20240621, numRuns: 40 },
  );
});

// A year is read in batches that are kept, and the second case finds them there. A month is read by itself.
test.each([
  ['JPY', 'TOTAL'],
  ['LOCAL', 'PRICE'],
])("a line's year is its months, each scaled by the growth before it: %s %s", async (currency, returnType) => {
  const attribution = async (from: string, to: string) => {
    const text = `{ index(code: "EOAS") { attribution(from: "${from}", to: "${to}", currency: "${currency}",
      returnType: ${returnType}) { return contributions { contribution security { securityId } } } } }`;
    return (await queryData(store, text)).index.attribution;
  };
  const linked = new Map<string, Decimal>();
  let growth = ONE;
  for (let month = 1; month <= 12; month++) {
    const part = await attribution(dateOf(2023, month, 2), month < 12 ? dateOf(2023, month + 1, 2) : '2023-12-29');
    for (const { security, contribution } of part.contributions)
      linked.set(security.securityId, growth.times(contribution).plus(linked.get(security.securityId) ?? 0));
    growth = growth.times(ONE.plus(part.return));
  }
  const { contributions } = await attribution('2023-01-02', '2023-12-29');
  expect(contributions).toHaveLength(linked.size);
  for (const { security, contribution } of contributions)
    expect(linked.get(security.securityId)!.minus(contribution).abs().toNumber()).toBeLessThan(2e-11);
});
