import fc from 'fast-check';
import { marketValueOf, weigh } from '../../../src/core/level/weights';
import { Decimal, sum } from '../../../src/core/values/decimal';
import { Rates } from '../../../src/core/values/rates';

const rates = new Rates('2024-01-02', new Map([['GBP', '0.8']]));

function line(price: string, shares = '1', currency = 'USD', investability = '1', factor = '1') {
  return { security: 'S', price, position: { currency, shares, investability, factor } };
}

test('weighs price × fx × shares × investability × factor', () => {
  // 160p is $2, so the second line is worth 2 × 1000 × 0.5 × 0.25 = 250.
  const lines = [line('7.5', '100'), line('160', '1000', 'GBX', '0.5', '0.25')];
  const { total, weights } = weigh(lines, 'USD', rates);
  expect(total.toString()).toBe('1000');
  expect(weights).toEqual(['0.750000000000', '0.250000000000']);
  expect(marketValueOf(lines[1]!, 'GBP', rates).toString()).toBe('200');
});

test.each([
  ['0.0000000000005', '0.9999999999995', ['0.000000000000', '1.000000000000']],
  ['0.0000000000015', '0.9999999999985', ['0.000000000002', '0.999999999998']],
  ['1', '2', ['0.333333333333', '0.666666666667']],
  ['0', '0', ['0.000000000000', '0.000000000000']],
])('rounds %s against %s half to even', (a, b, expected) => {
  expect(weigh([line(a), line(b)], 'USD', rates).weights).toEqual(expected);
});

test('names a missing rate and the line that needs it', () => {
  expect(() => weigh([line('1', '1', 'JPY')], 'USD', rates)).toThrow(
    /no JPY rate on or before 2024-01-02, and S needs/,
  );
});

test('agrees with decimal arithmetic, and sums to 1', () => {
  const figure = fc
    .tuple(fc.integer({ min: 1, max: 1e8 }), fc.integer({ min: 0, max: 8 }))
    .map(([units, places]) => new Decimal(`${units}e-${places}`).toString());
  const lines = fc.array(fc.tuple(figure, figure, fc.constantFrom('USD', 'GBP', 'GBX'), figure), { minLength: 1 });
  const dollars: Record<string, string> = { USD: '1', GBP: '1.25', GBX: '0.0125' };
  fc.assert(
    fc.property(lines, (terms) => {
      const values = terms.map(([price, shares, currency, float]) =>
        Decimal.mul(price, shares).times(float).times(dollars[currency]!),
      );
      const priced = terms.map((each) => line(...each));
      const { weights } = weigh(priced, 'USD', rates);
      expect(weights).toEqual(values.map((value) => value.div(sum(values)).toFixed(12)));
      const error = sum(weights.map((weight) => new Decimal(weight))).minus(1);
      expect(error.abs().toNumber()).toBeLessThanOrEqual(terms.length * 0.5e-12);
    }),
    { seed: 1 },
  );
});

test('ranks the lines by their rounded weights, with equal ones in their order', () => {
  // The fourth is heavier than the first only beyond the twelfth place.
  const lines = ['2', '0', '5', '2.00000000000001', '1'].map((price) => line(price));
  expect(weigh(lines, 'USD', rates).heaviestFirst).toEqual([2, 0, 3, 4, 1]);
  expect(weigh([line('0'), line('3')], 'USD', rates).heaviestFirst).toEqual([1, 0]);
});
