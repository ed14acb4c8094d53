import fc from 'fast-check';
import { addDays } from '../../../src/core/values/date';
import { decimal, sum } from '../../../src/core/values/decimal';
import { queryData } from '../../support/graphql';
import { publishedMarket } from '../../support/published';

const QUERY = `query ($code: ID!, $from: Date, $to: Date, $currency: CurrencyCode, $returnType: ReturnType!) {
  index(code: $code) {
    start: level(asOf: $from, currency: $currency) { PRICE: price TOTAL: totalReturn NET_TOTAL: netTotalReturn }
    end: level(asOf: $to, currency: $currency) { PRICE: price TOTAL: totalReturn NET_TOTAL: netTotalReturn }
    attribution(from: $from, to: $to, currency: $currency, returnType: $returnType) { unattributed contributions { contribution } }
  } }`;

test('contributions add up to the return of the published levels, through reviews and actions', async () => {
  const store = await publishedMarket({ seed: 7, securities: 150, from: '2023-01-02', to: '2023-12-29' });
  const period = fc.record({
    code: fc.constantFrom('EOAS', 'EO100', 'EOEU', 'EOAIM', 'ELE40', 'R1GR50', 'GRSII'),
    start: fc.integer({ min: 0, max: 150 }),
    length: fc.integer({ min: 0, max: 200 }),
    currency: fc.constantFrom('USD', 'EUR', 'JPY', 'CHF', 'LOCAL'),
    returnType: fc.constantFrom('PRICE', 'TOTAL', 'NET_TOTAL'),
  });
  try {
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
  } finally {
    await store.close();
  }
});
