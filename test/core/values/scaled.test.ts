import fc from 'fast-check';
import { Decimal } from '../../../src/core/values/decimal';
import { toScaled } from '../../../src/core/values/scaled';

test.each([
  ['12.5', 3, 12_500n],
  ['12.5678', 2, 1256n],
  ['-0.25', 2, -25n],
  ['999999999999999', 0, 999_999_999_999_999n],
  // 2^53 + 1, the first whole number that a float cannot hold.
  ['9007199254740993', 0, 9_007_199_254_740_993n],
  ['90071992.54740993', 8, 9_007_199_254_740_993n],
])('%s to %i places', (text, places, scaled) => {
  expect(toScaled(text, places)).toBe(scaled);
});

test('short and long figures agree with decimal.js', () => {
  const figure = fc.stringMatching(/^-?[0-9]{1,17}(\.[0-9]{1,12})?$/);
  fc.assert(
    fc.property(figure, fc.integer({ min: 0, max: 14 }), (text, places) => {
      expect(toScaled(text, places)).toBe(BigInt(new Decimal(`${text}e${places}`).toFixed(0, Decimal.ROUND_DOWN)));
    }),
    { seed: 1, numRuns: 2000 },
  );
});
