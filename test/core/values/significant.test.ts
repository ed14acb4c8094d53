import fc from 'fast-check';
import { Decimal } from '../../../src/core/values/decimal';
import { fixed } from '../../../src/core/values/fixed';
import { Significant } from '../../../src/core/values/significant';

const of = (text: string) => Significant.of(new Decimal(text));
const TEN_TO_33 = 10n ** 33n;

test.each([
  // 15 × (10^33 + n) has 35 digits, and for an odd n the last is 5.
  [1n, 15n * TEN_TO_33 + 20n],
  [3n, 15n * TEN_TO_33 + 40n],
  [5n, 15n * TEN_TO_33 + 80n],
])('a product rounds half to even: 15 × (10^33 + %s)', (n, expected) => {
  expect(
    of('15')
      .times(of(String(TEN_TO_33 + n)))
      .toScaled(0),
  ).toBe(expected);
  expect(
    of('-15')
      .times(of(String(TEN_TO_33 + n)))
      .toScaled(0),
  ).toBe(-expected);
});

test('a Fixed rounds half away from zero', () => {
  expect(Significant.ofFixed(fixed(`${TEN_TO_33}.5`)).toScaled(0)).toBe(TEN_TO_33 + 1n);
  expect(Significant.ofFixed(fixed(`${TEN_TO_33}.49`)).toScaled(0)).toBe(TEN_TO_33);
  expect(Significant.ofFixed(fixed('0.0125')).toScaled(3)).toBe(12n);
});

test('multiplies as decimal.js does', () => {
  const digits = fc.integer({ min: 1, max: 34 }).chain((count) => {
    const most = 10n ** BigInt(count) - 1n;
    return fc.bigInt({ min: -most, max: most });
  });
  const figure = fc.tuple(digits, fc.integer({ min: -50, max: 10 })).map(([whole, power]) => `${whole}e${power}`);
  fc.assert(
    fc.property(figure, figure, figure, (a, b, c) => {
      const expected = Decimal.mul(a, b).times(c).toFixed(150).replace('.', '');
      expect(of(a).times(of(b)).times(of(c)).toScaled(150)).toBe(BigInt(expected));
    }),
    { seed: 1, numRuns: 2000 },
  );
});
